using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.Tests.Rendering;

public class ReusedMarkupTests
{
    [Fact]
    public async Task Each_request_gets_its_own_return_url_and_nonce()
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Consent = consent => consent.Configure(options => options.Nonce = context => context.Request.Headers["X-Nonce"]),
        });

        foreach (var (url, nonce) in new[] { ("/?a=1&b=2", "first+/="), ("/?c=%22%3E", "\"><second"), ("/", "") })
        {
            var visitor = site.NewVisitor();
            visitor.Headers["X-Nonce"] = nonce;
            var page = await visitor.PageAsync(url);

            Assert.Equal([url], page.QuerySelectorAll("[name=returnUrl]").Select(field => field.GetAttribute("value")).Distinct());
            Assert.Equal([nonce], page.QuerySelectorAll("script, link").Select(tag => tag.GetAttribute("nonce") ?? "").Distinct());
        }
    }

    [Fact]
    public async Task A_grant_that_was_just_read_still_lapses_on_the_second()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var site = await TestSite.StartAsync(new SiteSetup { Time = clock });
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("accept-all");

        clock.Advance(TimeSpan.FromDays(180));
        Assert.Null((await visitor.PageAsync()).QuerySelector("[data-consent-view]"));
        clock.Advance(TimeSpan.FromSeconds(1));
        Assert.NotNull((await visitor.PageAsync()).QuerySelector("[data-consent-view]"));
    }
}
