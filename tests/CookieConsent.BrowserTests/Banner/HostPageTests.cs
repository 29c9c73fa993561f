using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.Banner;

public sealed class HostPageTests : BrowserTest
{
    private const string Looks = """
        () => [...document.querySelectorAll('.cnst, .cnst *')].filter(element => element.checkVisibility()).map(element => {
          const { width, height } = element.getBoundingClientRect();
          const { color, backgroundColor, font, textDecorationLine } = getComputedStyle(element);
          return [element.tagName, Math.round(width), Math.round(height), color, backgroundColor, font, textDecorationLine].join(' ');
        })
        """;

    [Theory]
    [InlineData("bootstrap/dist/css/bootstrap.css")]
    [InlineData("tailwindcss/preflight.css")]
    public async Task A_frameworks_styles_change_neither_layer(string stylesheet)
    {
        var page = (await VisitAsync()).Page;
        await page.CustomizeAsync();
        await page.Mouse.MoveAsync(0, 0);
        var before = await page.EvaluateAsync<string[]>(Looks);
        await page.AddStyleTagAsync(new() { Path = await NodeModules.PathOfAsync(stylesheet) });
        Assert.Equal(before, await page.EvaluateAsync<string[]>(Looks));
    }

    [Fact]
    public async Task Custom_properties_set_the_theme()
    {
        var page = (await VisitAsync()).Page;
        await page.AddStyleTagAsync(new() { Content = ":root { --consent-accent: rgb(1, 2, 3); --consent-radius: 4px }" });
        await Expect(page.Button("Accept all")).ToHaveCSSAsync("background-color", "rgb(1, 2, 3)");
        await Expect(page.Button("Reject all")).ToHaveCSSAsync("background-color", "rgb(1, 2, 3)");
        await Expect(page.Banner()).ToHaveCSSAsync("border-radius", "4px");
    }

    [Fact]
    public async Task The_banner_neither_moves_nor_locks_the_page()
    {
        const string positions = "[...document.querySelectorAll('main, footer')].map(element => JSON.stringify(element.getBoundingClientRect())).join()";
        var page = (await VisitAsync("/links")).Page;
        await page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
        await page.Mouse.WheelAsync(0, 100);
        await page.WaitForFunctionAsync("scrollY === 100");
        var withBanner = await page.EvaluateAsync<string>(positions);
        await page.EvaluateAsync("CookieConsent.acceptEssentials()");
        Assert.Equal(withBanner, await page.EvaluateAsync<string>(positions));
    }

    [Theory]
    [InlineData("")]
    [InlineData("html, body { height: 100% }")]
    [InlineData("html, body { height: 100% } body { display: flex; flex-direction: column }")]
    [InlineData("html, body { height: 100%; overflow-x: hidden }")]
    public async Task The_end_of_a_long_page_scrolls_clear_of_the_banner(string css)
    {
        var page = (await VisitAsync("/links")).Page;
        await page.AddStyleTagAsync(new() { Content = $"{css} main {{ flex: none }}" });
        await page.WaitForFunctionAsync("""
            () => {
              [document.body, document.documentElement].forEach(scroller => scroller.scrollBy(0, 500));
              const box = selector => document.querySelector(selector).getBoundingClientRect();
              return box('footer').top > 0 && box('footer').bottom <= box('[data-consent-view]').top;
            }
            """);
        await page.Button("Reset").ClickAsync(new() { Trial = true });
    }

    [Theory]
    [InlineData("/blocks", "'self'", "darkmode")]
    [InlineData("/scripts", "'nonce-{0}'", "darkmode first inline last feedback")]
    public async Task Everything_works_under_a_strict_content_security_policy(string url, string source, string ran)
    {
        var setup = UsualSite.Setup with
        {
            Services = services => services.Configure<CookieConsentOptions>(options => options.Nonce = http => (string?)http.Items["nonce"]),
            Before = app => app.Use((http, next) =>
            {
                var nonce = Guid.NewGuid().ToString("N");
                var allowed = source.Replace("{0}", nonce, StringComparison.Ordinal);
                http.Items["nonce"] = source == allowed ? null : nonce;
                http.Response.Headers.ContentSecurityPolicy =
                    $"default-src 'none'; connect-src 'self'; img-src 'self'; script-src {allowed}; style-src {allowed}";
                return next(http);
            }),
        };
        var page = (await VisitAsync(url, setup)).Page;
        await page.CustomizeAsync();
        await Expect(page.Preferences()).ToHaveCSSAsync("display", "grid");
        await page.EvaluateAsync("CookieConsent.configure({ categories: ['optional', 'support'] })");
        Assert.Equal(ran, await page.EvaluateAsync<string>("ran.join(' ')"));
    }
}
