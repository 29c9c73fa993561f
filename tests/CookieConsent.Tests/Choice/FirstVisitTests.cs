using System.Net;

namespace CookieConsent.Tests.Choice;

public class FirstVisitTests
{
    [Fact]
    public async Task A_visitor_is_asked_once_and_gets_scripts_only_after_accepting()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();

        var before = await visitor.PageAsync();
        Assert.NotNull(before.QuerySelector("[data-consent-view]"));
        Assert.DoesNotContain("googletagmanager", before.Source.Text);
        Assert.Equal(0, visitor.Jar.Count);

        var response = await visitor.SubmitAsync(before, "accept-all");
        Assert.Equal(HttpStatusCode.SeeOther, response.StatusCode);

        var after = await visitor.PageAsync();
        Assert.Null(after.QuerySelector("[data-consent-view]"));
        Assert.NotNull(after.QuerySelector("script[src='https://www.googletagmanager.com/gtag/js?id=G-ABC123']"));
        Assert.Equal("off", visitor.Cookie("darkmode_enabled"));
        Assert.Empty(site.Logs);
    }
}
