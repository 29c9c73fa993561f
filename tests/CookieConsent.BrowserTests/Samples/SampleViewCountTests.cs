namespace CookieConsent.BrowserTests.Samples;

public sealed class SampleViewCountTests(RunningSample sample) : BrowserTest, IClassFixture<RunningSample>
{
    [Fact]
    public async Task An_article_shows_its_count_and_rises_in_the_most_read_list()
    {
        var page = (await NewVisitorAsync(sample.Url, new() { UserAgent = RunningSample.UserAgent })).Page;
        await page.GotoAsync("/articles/night-walk");
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        await page.ReloadAsync();
        await page.ReloadAsync();
        await Expect(page.Locator("article .views")).ToHaveTextAsync("Views: 2 · Readers who consented: 1");

        await page.GotoAsync("/");
        await Expect(page.Locator(".most-read li").First).ToHaveTextAsync("A walk without a torch");
        await page.Locator(".most-read").ScrollIntoViewIfNeededAsync();
        await page.SaveScreenshotAsync("sample-most-read");
    }
}
