namespace CookieConsent.BrowserTests.Tracker;

public sealed class VitalsTests : TrackerTest
{
    [Fact]
    public async Task Each_vital_is_stored_once_for_the_page_that_was_loaded()
    {
        const string Slow = "for (const end = performance.now() + 60; performance.now() < end; );";
        await OpenAsync($"""<h1>Tides</h1><button onclick="{Slow} history.pushState(null, '', '/tracked/next')">Go</button>""", TrackerModules.Vitals);
        await StoredAsync("vital", vital => vital.Name == "FCP");
        await Page.Button("Go").ClickAsync();
        await Page.EvaluateAsync("new Promise(done => new PerformanceObserver(done).observe({ type: 'first-input', buffered: true })).then(() => 0)");
        await Page.GotoAsync("/links");
        foreach (var name in new[] { "TTFB", "load", "LCP", "CLS", "INP" })
        {
            await Eventually.TrueAsync(async () => (await StoredAsync("vital")).Exists(vital => vital.Name == name), $"{name} is stored");
        }

        var stored = await StoredAsync("vital");
        Assert.Equal(["CLS", "FCP", "INP", "LCP", "TTFB", "load"], stored.Select(vital => vital.Name).Order(StringComparer.Ordinal));
        Assert.All(stored, vital => Assert.Equal("/tracked", vital.Path));
        Assert.All(stored.Where(vital => vital.Name != "CLS"), vital => Assert.True((double)PropertiesOf(vital)["value"]! > 0));
        Assert.All(stored.Where(vital => vital.Name != "load"), vital => Assert.Matches("good|needs-improvement|poor", $"{PropertiesOf(vital)["rating"]}"));
    }
}
