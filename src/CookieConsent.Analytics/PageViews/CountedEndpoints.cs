using CookieConsent.Analytics.Collection;
using CookieConsent.Analytics.Routing;
using CookieConsent.Sites;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.PageViews;

/// <summary>Decides which endpoints have their pages counted.</summary>
internal sealed class CountedEndpoints(IOptions<AnalyticsOptions> options, CollectionState state)
{
    /// <summary>The endpoint's own opt-in or opt-out, if it has one.</summary>
    public static IPageViewRule? RuleOf(HttpContext context) => RequestedPage.EndpointOf(context)?.Metadata.GetMetadata<IPageViewRule>();

    /// <summary>Whether this request's page is counted by the server or by the tracker, whoever the visitor is.</summary>
    public bool Includes(HttpContext context, Site site) =>
        (RuleOf(context)?.Counts ?? (state.CountsAllPages || state.HasTracker(site)))
        && !context.Request.Path.StartsWithSegments(site.RoutePath ?? site.Options.RoutePrefix)
        && !context.Request.Path.StartsWithSegments(state.RoutePath ?? options.Value.RoutePrefix);
}
