using System.Collections.Concurrent;
using CookieConsent.Analytics.Collection;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.PageViews;

/// <summary>Knows which of the pages that everyone shares have the tracker. A header says it, since a cache replays that too.</summary>
internal sealed class SharedTrackedPages(CollectionState state)
{
    private const string Header = "X-Analytics-Counter";

    /// <summary>A cached fragment brings the tag into pages that render nothing of ours, so on such a site any page may have it.</summary>
    private readonly ConcurrentDictionary<string, bool> _sitesWithCachedTag = new();

    /// <summary>For the page that the tracker's tag is being written into. Once its headers are sent, the server has counted it.</summary>
    public void Add(ConsentFeature consent)
    {
        if (!consent.Site.SharesPages || consent.Context.Response.HasStarted)
        {
            return;
        }

        consent.Context.Response.Headers[Header] = "browser";
        if (consent.Cache.Fragment is not null)
        {
            _sitesWithCachedTag[consent.Site.Name ?? ""] = true;
        }
    }

    /// <summary>A 304 has lost the page's headers.</summary>
    public bool Includes(HttpContext context) => ConsentFeature.Of(context).Site is { SharesPages: true } site
        && (context.Response.Headers.ContainsKey(Header) || _sitesWithCachedTag.ContainsKey(site.Name ?? "")
            || (context.Response.StatusCode == StatusCodes.Status304NotModified && state.HasTracker(site)));
}
