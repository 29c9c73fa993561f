using AngleSharp.Html.Dom;

namespace CookieConsent.Tests.TagHelpers;

public class LiveBlockTests
{
    [Fact]
    public async Task A_live_block_is_sent_inert_before_consent_and_as_markup_after()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();
        var before = await visitor.PageAsync("/Live");
        await visitor.ChooseAsync("accept-all");

        Assert.Null(before.QuerySelector("#live"));
        Assert.NotNull(((IHtmlTemplateElement)before.QuerySelector("template[data-consent-for=chat]")!).Content.QuerySelector("#live"));
        Assert.NotNull((await visitor.PageAsync("/Live")).QuerySelector("#live"));
    }
}
