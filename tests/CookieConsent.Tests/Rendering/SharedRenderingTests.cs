using AngleSharp.Html.Dom;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tests.Rendering;

public class SharedRenderingTests
{
    [Fact]
    public async Task The_html_is_the_same_for_all_and_scripts_come_with_the_state()
    {
        await using var site = await TestSite.StartAsync(new SiteSetup { Settings = { ["Rendering"] = "Shared" } });
        var visitor = site.NewVisitor();
        var before = await visitor.PageAsync("/Gated");
        await visitor.ChooseAsync("accept-all");

        Assert.Equal(before.Source.Text, await visitor.TextAsync("/Gated"));
        Assert.Null(before.QuerySelector("#yes"));
        Assert.NotNull(((IHtmlTemplateElement)before.QuerySelector("template[data-consent-for=chat]")!).Content.QuerySelector("#yes"));
        Assert.Contains("darkmode.js", (await visitor.StateAsync()).GetProperty("scripts").GetString());
        Assert.True((await visitor.GetAsync("/cookie-consent/state")).Headers.CacheControl!.NoStore);
    }

    [Fact]
    public async Task The_policy_link_and_the_tables_follow_the_registry_and_the_culture()
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["PolicyUrl"] = "~/{culture}/cookies" },
            Before = app => app.UseRequestLocalization("en", "fr"),
        });
        var page = await site.NewVisitor().PageAsync("/Gated?culture=fr");
        var declared = site.App.Services.GetRequiredService<ConsentRegistry>().Cookies.Select(cookie => cookie.Name);

        Assert.NotNull(page.QuerySelector("[data-consent-view] a[href='/fr/cookies']"));
        Assert.Equal(declared, page.QuerySelectorAll("[data-consent-info] code").Select(name => name.TextContent));
        Assert.Contains("_ga_ABC123", declared);
    }
}
