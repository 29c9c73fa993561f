namespace CookieConsent.Analytics.Tests.PageViews;

public class LandingTests
{
    [Fact]
    public async Task Consent_without_script_records_the_landing_page_once_with_its_referrer_and_campaign()
    {
        await using var site = await AnalyticsTestSite.StartAsync();
        var visitor = site.NewVisitor();
        visitor.Headers["Referer"] = "https://www.google.de/";
        var page = await visitor.PageAsync("/?utm_campaign=spring&q=shoes");
        Assert.Empty(await site.EventsAsync());

        visitor.Headers["Referer"] = "http://localhost/?utm_campaign=spring&q=shoes";
        var response = await visitor.SubmitAsync(page, "accept-all");
        await visitor.PageAsync(response.Headers.Location!.OriginalString);

        var view = Assert.Single(await site.EventsAsync());
        Assert.Equal(("/", "www.google.de", "search", "spring"), (view.Path, view.Referrer, view.Source, view.UtmCampaign));
        Assert.Equal("utm_campaign=spring&q", view.Query);
        Assert.Equal(visitor.Cookie("site_visitor"), view.Visitor);

        await visitor.PageAsync();
        Assert.Equal(2, (await site.EventsAsync()).Count);
        Assert.Empty(site.Site.Logs);
    }
}
