using CookieConsent.Analytics.Collection;
using CookieConsent.Analytics.PageViews;
using CookieConsent.Markup;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Tracker;

/// <summary>Writes the tracker's script element, for the tag helper and the component.</summary>
internal sealed class TrackerTag(
    IOptions<AnalyticsOptions> options,
    CollectionState state,
    SharedTrackedPages trackedPages,
    PageViewRecorder recorder,
    TrackerScript script)
{
    /// <summary>Notes that the app uses the tracker, and gives its tag with the settings for this page.</summary>
    public IHtmlContent Render(ConsentFeature consent)
    {
        var root = state.RoutePath ?? throw new InvalidOperationException(
            "The tracker's script needs its routes. Call app.MapAnalytics().");
        state.NoteTracker(consent.Site);
        trackedPages.Add(consent);

        // If it blocks, the page's own scripts can call it at once and no early error is missed.
        var settings = script.Settings(CounterOf(consent.Context), consent.Site.Options.CookieName);
        return HeadMarkup.LaterScript(consent, $"{PageLinks.AppRoot(consent)}{root}/{script.Asset.Url}", settings);
    }

    private LoadCounter CounterOf(HttpContext page) =>
        options.Value is not { Collect: true, PageViews.Enabled: true } ? LoadCounter.Off
        : page.Response.StatusCode >= 400 ? LoadCounter.Ignored
        : recorder.CountsOnServer(page) ? LoadCounter.Server
        : recorder.CountsEndpoint(page) ? LoadCounter.Browser
        : LoadCounter.Ignored;
}
