using CookieConsent.BrowserTests.Samples;

namespace CookieConsent.BrowserTests.Dashboard;

public sealed class OwnActivityTests(RunningSample sample) : BrowserTest, IClassFixture<RunningSample>
{
    [Fact]
    public async Task The_sample_shows_the_visitor_their_own_activity()
    {
        var page = (await NewVisitorAsync(sample.Url, new() { UserAgent = RunningSample.UserAgent })).Page;
        await page.GotoAsync("/");
        await page.Banner().Button("Accept all").ClickAsync();
        await Expect(page.Banner()).ToBeHiddenAsync();
        await page.GotoAsync("/offers");
        await page.StoreEventAsync("after_the_views");

        await page.GetByRole(AriaRole.Link, new() { Name = "Dashboard", Exact = true }).ClickAsync();

        await Expect(page.Locator("table[aria-label='Top pages']")).ToContainTextAsync("/offers");
        await Expect(page.Locator("[data-now]")).ToHaveTextAsync("1");
        await Expect(page.GetByText("Demo data.")).ToHaveCountAsync(0);
    }
}
