using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class DebugTests : TrackerTest
{
    [Fact]
    public async Task The_overlay_and_the_log_show_events_under_a_strict_policy_and_only_with_consent()
    {
        var strict = new SiteSetup
        {
            Cookies = cookies => cookies.Marketing().Service("ads", _ => { }),
            Before = app => app.Use((HttpContext http, RequestDelegate next) =>
            {
                http.Response.Headers.ContentSecurityPolicy = "style-src 'self'";
                return next(http);
            }),
        };
        await OpenAsync("", TrackerModules.Debug, options => options.Tracker.FlushInterval = TimeSpan.FromMinutes(5), consents: false, strict);
        var overlay = Page.GetByLabel("Tracker events");
        await Page.EvaluateAsync("window.logged = []; console.info = (_, title) => logged.push(title); Tracker.track('early'); Tracker.debug(true)");
        await Expect(overlay).ToHaveCountAsync(0);

        await Page.EvaluateAsync("CookieConsent.acceptAll().then(() => Tracker.track('<b>cleared</b>'))");
        await Expect(overlay).ToContainTextAsync("custom <b>cleared</b>");
        await Expect(overlay).ToContainTextAsync("1 queued");
        await Expect(overlay).ToHaveCSSAsync("position", "fixed");
        await overlay.Button("Clear queue").ClickAsync();
        await Page.EvaluateAsync("Tracker.track('kept')");
        Assert.Equal("kept", await Page.EvaluateAsync<string>("Tracker.queued().map(event => event.name).join()"));
        await overlay.Button("Send").ClickAsync();
        await Expect(overlay).ToContainTextAsync("0 queued, 1 sent");
        await overlay.Button("Hide").ClickAsync();
        await Expect(overlay).ToHaveCountAsync(0);

        await Page.EvaluateAsync("Tracker.debug(true); CookieConsent.acceptEssentials().then(() => Tracker.track('late'))");
        await Expect(overlay).ToHaveCountAsync(0);
        Assert.Equal(["custom <b>cleared</b>", "custom kept"], await Page.EvaluateAsync<string[]>("logged"));
        Assert.Equal("kept", Assert.Single(await StoredAsync("custom", "click")).Name);
        Assert.Empty(Visitor.Errors);
    }
}
