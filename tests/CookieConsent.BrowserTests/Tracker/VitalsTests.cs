namespace CookieConsent.BrowserTests.Tracker;

public sealed class VitalsTests : TrackerTest
{
    private const string Slow = "for (const end = performance.now() + 60; performance.now() < end; );";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_vital_is_stored_once_for_the_page_that_was_loaded(bool closesTab)
    {
        var html = $"""<h1>Tides</h1><button onclick="{Slow} history.pushState(null, '', '/tracked/next')">Go</button>""";
        await OpenAsync(html, TrackerModules.Vitals, consents: false);
        await Page.GotoAsync("/links");
        await Page.EvaluateAsync("CookieConsent.acceptAll()");

        var tab = await Visitor.NewTabToCloseAsync();
        await tab.GotoAsync("/tracked/measured");
        await StoredAsync("vital", vital => vital.Name == "FCP");
        await tab.Button("Go").ClickAsync();
        await tab.EvaluateAsync("new Promise(done => new PerformanceObserver(() => done()).observe({ type: 'first-input', buffered: true }))");

        // web-vitals takes in an interaction only when the page is next idle, or after a second.
        await tab.EvaluateAsync("new Promise(done => setTimeout(() => requestIdleCallback(() => done(), { timeout: 1000 })))");
        await (closesTab ? tab.CloseAsync(new() { RunBeforeUnload = true }) : tab.GotoAsync("/tracked/other"));
        string[] names = ["CLS", "FCP", "INP", "LCP", "TTFB", "load"];
        foreach (var name in names)
        {
            await Eventually.TrueAsync(async () => (await MeasuredAsync()).Exists(vital => vital.Name == name), $"{name} is stored");
        }

        var stored = await MeasuredAsync();
        Assert.Equal(names, stored.Select(vital => vital.Name).Order(StringComparer.Ordinal));
        Assert.All(stored, vital => Assert.Equal("/tracked/measured", vital.Path));
        Assert.All(stored.Where(vital => vital.Name != "CLS"), vital => Assert.True((double)PropertiesOf(vital)["value"]! > 0));
        Assert.All(stored.Where(vital => vital.Name != "load"), vital => Assert.Matches("good|needs-improvement|poor", $"{PropertiesOf(vital)["rating"]}"));
    }

    private async Task<List<AnalyticsEvent>> MeasuredAsync() => (await StoredAsync("vital")).FindAll(vital => vital.Path != "/tracked/other");
}
