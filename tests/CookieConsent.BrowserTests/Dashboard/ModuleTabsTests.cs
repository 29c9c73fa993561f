namespace CookieConsent.BrowserTests.Dashboard;

public sealed class ModuleTabsTests(DemoSample sample) : BrowserTest, IClassFixture<DemoSample>
{
    [Fact]
    public async Task The_tabs_of_the_modules_are_accessible_on_a_light_desktop_and_a_dark_phone()
    {
        var visitor = await NewVisitorAsync(sample.Url);
        var page = visitor.Page;
        await page.GotoAsync("/analytics");

        foreach (var tab in new[] { "Errors", "Performance", "Intents", "Searches", "Impressions", "Forms", "Toasts", "Plays" })
        {
            await page.GetByLabel("Reports").GetByText(tab).ClickAsync();
            await Expect(page.GetByRole(AriaRole.Heading, new() { Name = $"{tab} over time" })).ToBeVisibleAsync();
            await Expect(page.Locator(".cnsa-bars tbody tr").First).ToBeVisibleAsync();
            foreach (var (width, scheme) in new[] { (320, ColorScheme.Dark), (1280, ColorScheme.Light) })
            {
                await page.SetViewportSizeAsync(width, 1350);
                await page.EmulateMediaAsync(new() { ColorScheme = scheme });
                await page.SaveScreenshotAsync($"dashboard-{tab}-{width}");
                await page.AssertAccessibleAsync();
                Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            }
        }

        Assert.Empty(visitor.OutsideRequests);
    }
}
