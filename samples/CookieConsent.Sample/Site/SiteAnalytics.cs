namespace CookieConsent.Sample;

public static class SiteAnalytics
{
    /// <summary>Adds to the modules that <c>appsettings.json</c> switches on.</summary>
    public static void Configure(AnalyticsOptions analytics)
    {
        var tracker = analytics.Tracker;
        tracker.Modules |= TrackerModules.Definitions | TrackerModules.Intents | TrackerModules.Forms | TrackerModules.Play | TrackerModules.Debug;

        // The tracker's page has a button for these.
        tracker.Debug.Log = tracker.Debug.Overlay = false;
        tracker.Definitions.OnClick("walk_saved", "[data-walk-miles]", saved => saved
            .Text("walk").Data("miles", "walkMiles").Closest("region", "[data-region]", "data-region"));
    }
}
