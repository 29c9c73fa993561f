using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Embeds;

public sealed class PlaceholderTests : BrowserTest
{
    private const int EmbedCount = 7;
    private const string Placeholder = "[data-consent-embed]";

    private const string SiteStyles = """
        iframe { max-width: 100%; border: 0 }
        main > .map { display: block; width: 90%; height: 12rem; margin: 1rem auto }
        .hack { position: relative; height: 0; padding-bottom: 56.25% }
        .hack > iframe, .ratio > * { position: absolute; top: 0; left: 0; width: 100%; height: 100% }
        .ratio { position: relative; width: 100% }
        .ratio::before { display: block; padding-top: 75%; content: "" }
        """;

    [Theory]
    [InlineData(900, "PerVisitor")]
    [InlineData(320, "Shared")]
    public async Task A_placeholder_takes_exactly_its_iframes_room_and_they_swap_both_ways(int width, string rendering)
    {
        var visitor = await VisitAsync("/embeds", Site(rendering), new() { ViewportSize = new() { Width = width, Height = 1700 } });
        var page = visitor.Page;
        await page.Button("Reject all").ClickAsync();
        await Expect(page.Banner()).ToBeHiddenAsync();
        await page.SaveScreenshotAsync($"embeds-{width}");
        await page.AssertAccessibleAsync();
        Assert.Empty(await page.EvaluateAsync<string[]>("""
            [...document.querySelectorAll('.cnst-embed-body')].filter(body => body.scrollHeight > body.clientHeight).map(body => body.parentNode.ariaLabel)
            """));
        var placeholders = await BoxesAsync(page, Placeholder);
        Assert.Empty(visitor.OutsideRequests);

        await page.Button("Allow and load").Nth(5).ClickAsync();
        await Expect(page.Locator("iframe[src]")).ToHaveCountAsync(EmbedCount);
        await Expect(page.Locator("script[src$='8.js']:not([type])")).ToHaveCountAsync(1);
        Assert.Equal(placeholders, await BoxesAsync(page, "iframe"));
        Assert.False(await page.HasConsentForAsync("feedback"));

        await page.Button("Reset").ClickAsync();
        await Expect(page.Locator(Placeholder)).ToHaveCountAsync(EmbedCount);
        await Expect(page.Locator("iframe[src]")).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public async Task The_button_works_without_script(int embed)
    {
        var visitor = await VisitAsync("/embeds", Site("PerVisitor"), new() { JavaScriptEnabled = false });
        Assert.Empty(visitor.OutsideRequests);
        await visitor.Page.Button("Allow and load").Nth(embed).PressAsync("Enter");

        await Expect(visitor.Page.Locator("iframe[src]")).ToHaveCountAsync(EmbedCount);
    }

    private static Task<string[]> BoxesAsync(IPage page, string selector) => page.Locator(selector).EvaluateAllAsync<string[]>("""
        all => all.map(one => one.getBoundingClientRect()).map(box => [box.x, box.y + scrollY, box.width, box.height].map(Math.round).join())
        """);

    private static SiteSetup Site(string rendering) => new()
    {
        Settings = { ["Rendering"] = rendering },
        Cookies = cookies => cookies.Optional()
            .Service("chat", service => service.Title("Chat").Provider("Example Chat", "https://chat.example/privacy").Hosts("chat.example"))
            .Service("feedback", service => service.Title("Feedback")),
        Before = app => app.Use((context, next) =>
        {
            context.Response.Headers.ContentSecurityPolicy = "default-src 'self' https://chat.example; object-src 'none'";
            return next(context);
        }),
        After = app => app.MapGet("/embeds.css", () => Results.Text(SiteStyles, "text/css")),
    };
}
