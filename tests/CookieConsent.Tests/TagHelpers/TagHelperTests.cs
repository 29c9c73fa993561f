using Microsoft.AspNetCore.Builder;

namespace CookieConsent.Tests.TagHelpers;

public class TagHelperTests
{
    [Fact]
    public async Task Scripts_and_blocks_wait_for_consent_and_keep_their_versioned_urls()
    {
        var root = Directory.CreateTempSubdirectory();
        await File.WriteAllTextAsync(Path.Combine(root.CreateSubdirectory("wwwroot").FullName, "chat.js"), "1", TestContext.Current.CancellationToken);
        await using var site = await TestSite.StartAsync(new SiteSetup { ContentRoot = root.FullName, Before = app => app.UsePathBase("/shop").UseRouting() });
        var visitor = site.NewVisitor();
        var before = await visitor.PageAsync("/shop/Gated");
        await visitor.SubmitAsync(before, "/shop/cookie-consent/accept-all");
        var after = await visitor.PageAsync("/shop/Gated");
        root.Delete(recursive: true);

        Assert.Equal(3, before.QuerySelectorAll("main script[type='text/plain']:not([src])").Length);
        Assert.Equal("module", after.QuerySelector("#lazy")!.GetAttribute("type"));
        Assert.Equal("start(1 < 2)", after.QuerySelector("#inline:not([type])")!.TextContent);
        Assert.Equal("no", Assert.Single(before.QuerySelectorAll("#yes, #no")).Id);
        Assert.Equal("yes", Assert.Single(after.QuerySelectorAll("#yes, #no")).Id);
        foreach (var id in new[] { "#lazy", "#plain" })
        {
            Assert.Matches(@"^/shop/chat\.js\?a=1&b=2&v=[\w-]+$", before.QuerySelector(id)!.GetAttribute("data-consent-src"));
            Assert.Equal(before.QuerySelector(id)!.GetAttribute("data-consent-src"), after.QuerySelector(id)!.GetAttribute("src"));
        }
    }

    [Theory]
    [InlineData("accept-all", "post")]
    [InlineData("accept-essentials", "post")]
    [InlineData("reset", "post")]
    [InlineData("preferences", "get")]
    public async Task A_button_has_its_own_form_even_inside_another_and_keeps_text_as_text(string action, string method)
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();

        const string Label = "\"><b>&amp;";
        var url = $"/Buttons?action={action}&label={Uri.EscapeDataString(Label)}";
        var page = await visitor.PageAsync(url);
        var alone = page.QuerySelector($"form[method={method}][action$='{action}'] button#alone.btn")!;

        Assert.Equal(Label, alone.TextContent);
        Assert.Equal(Label, alone.GetAttribute("title"));
        Assert.EndsWith(action, page.GetElementById(page.QuerySelector("#inside")!.GetAttribute("form")!)!.GetAttribute("action"));
        Assert.NotNull(page.QuerySelector("#own input[name=after]"));
        Assert.Null(page.QuerySelector("[name=__RequestVerificationToken]"));
        Assert.NotEqual(true, (await visitor.GetAsync(url)).Headers.CacheControl?.NoStore);
    }

    [Fact]
    public async Task Declared_texts_stay_text()
    {
        const string Text = "<u>'\"&amp;";
        await using var site = await TestSite.StartAsync(cookies => cookies.Category("odd").Title(Text).Description(Text)
            .Service("chat", service => service.Title(Text).Provider(Text).LocalStorage(Text, key => key.Description(Text))));

        foreach (var url in new[] { "/Gated", "/cookie-consent/preferences" })
        {
            var page = await site.NewVisitor().PageAsync(url);
            Assert.Null(page.QuerySelector("u"));
            Assert.Contains(Text, page.Body!.TextContent);
        }
    }

    [Fact]
    public async Task A_site_with_only_essentials_shows_no_banner()
    {
        await using var site = await TestSite.StartAsync(cookies => cookies.Essentials().Session());

        Assert.Null((await site.NewVisitor().PageAsync()).QuerySelector("[data-consent-view]"));
    }
}
