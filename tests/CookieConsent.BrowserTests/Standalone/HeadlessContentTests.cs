using CookieConsent.BrowserTests.Blazor;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Standalone;

/// <summary>An editor's HTML that an API has gated, in a page that inserts it.</summary>
public sealed class HeadlessContentTests : StaticSiteTest
{
    private const string Article = """
        <h1>News</h1><p><iframe src="https://chat.example/room" title="Room" width="560" height="315"></iframe></p>
        <img src="https://other.example/a.png" alt="Chart" width="300" height="200">
        """;

    private const string Fetch = "fetch('/api/article').then(async response => { window.article = (await response.json()).body })";
    private const string Show = "document.querySelector('main').innerHTML = article";

    [Theory]
    [InlineData("en", "Loading=Blocking")]
    [InlineData("de", "Loading=Deferred")]
    public async Task It_follows_the_choice_at_the_time_when_it_is_shown(string language, string setting)
    {
        WritePage("<main></main>", language: language);
        var setup = Setup(setting);
        var site = await StartSiteAsync(setup with
        {
            Before = app => app.Use((HttpContext http, RequestDelegate next) =>
            {
                http.Response.Headers.ContentSecurityPolicy = http.Request.Path == "/page.html" ? "style-src 'self'" : null;
                return next(http);
            }),
            After = setup.After
                + (app => app.MapGet("/api/article", async (HttpContext http) => new { body = await http.GateHtmlAsync(Article) })),
        });
        var visitor = (await NewVisitorAsync(site)).FailingOnConsoleErrors();
        var (page, allow) = (visitor.Page, visitor.Page.Placeholder().Button("Allow and load"));
        await page.GotoAsync("/page.html");
        await page.EvaluateAsync("CookieConsent.ready.then(() => CookieConsent.acceptEssentials())");

        await page.EvaluateAsync(Fetch);
        await page.EvaluateAsync(Show);
        await Expect(page.Placeholder().First).ToHaveCSSAsync("width", "564px");
        Assert.Empty(visitor.OutsideRequests);

        await allow.ClickAsync();
        await Expect(page.Room()).ToBeVisibleAsync();
        await page.EvaluateAsync(Fetch);
        await page.EvaluateAsync(Show);
        await Expect(page.Room()).ToBeVisibleAsync();
        await Expect(allow).ToHaveCountAsync(0);
        Assert.DoesNotContain(visitor.OutsideRequests, url => url.Contains("other.example", StringComparison.Ordinal));

        // The app shows what it had fetched with consent, after the withdrawal.
        await page.EvaluateAsync("CookieConsent.acceptEssentials()");
        await Expect(allow).ToBeVisibleAsync();
        Assert.Equal(0, await page.EvaluateAsync<int>($"{Show}, document.querySelectorAll('iframe[src^=http]').length"));
        await Expect(allow).ToBeVisibleAsync();
        await Expect(page.Room()).ToHaveCountAsync(0);
    }
}
