namespace CookieConsent.Analytics.Tests.PageViews;

public class FieldTests
{
    private const string Campaign = "utm_source=s&utm_medium=m&utm_campaign=c&utm_term=t&utm_content=n";

    [Theory]
    [InlineData("Store:Host", "false", "Host", "localhost", null)]
    [InlineData("Store:Route", "false", "Route", "/articles/{slug}", null)]
    [InlineData("Store:Query", "false", "Query", $"{Campaign}&q&page", null)]
    [InlineData("Store:QueryValues", "true", "Query", $"{Campaign}&q&page", $"{Campaign}&q=shoes&page=2")]
    [InlineData("Store:QueryParameters", "Page,token", "Query", $"{Campaign}&q&page", $"{Campaign}&q&page=2")]
    [InlineData("Store:Referrer", "false", "Referrer Source", "www.bing.com/search search", null)]
    [InlineData("Store:Campaign", "false", "UtmSource UtmMedium UtmCampaign UtmTerm UtmContent", "s m c t n", null)]
    [InlineData("Store:Device", "false", "Device", "desktop", null)]
    [InlineData("Store:Browser", "false", "Browser", "Chrome", null)]
    [InlineData("Store:System", "false", "System", "Windows", null)]
    [InlineData("Store:Language", "false", "Language", "de-AT", null)]
    [InlineData("Store:Country", "false", "Country", "AT", null)]
    [InlineData("Store:UserId", "true", "UserId", null, "ann")]
    [InlineData("PageViews:StoreUserId", "true", "UserId", null, "ann")]
    [InlineData("Store:IpAddress", "true", "IpAddress", null, "192.0.2.7")]
    [InlineData("Store:UserAgent", "true", "UserAgent", null, AnalyticsTestSite.Chrome)]
    public async Task Each_field_follows_its_setting(string setting, string value, string fields, string? byDefault, string? changed)
    {
        Assert.Equal(byDefault ?? "", await RecordAsync(setting, null, fields));
        Assert.Equal(changed ?? "", await RecordAsync(setting, value, fields));
    }

    [Fact]
    public async Task Referrers_and_campaigns_name_the_source()
    {
        (string Referrer, string Query, string Source)[] cases =
        [
            ("", "", "direct"), ("nonsense", "", "direct"), ("http://localhost/a", "", "internal"), ("https://www.google.co.uk/", "", "search"),
            ("https://docs.google.com/", "", "referral"), ("https://l.facebook.com/", "", "social"), ("https://gemini.google.com/", "", "ai"),
            ("", "utm_source=chatgpt.com", "ai"), ("android-app://com.google.android.gm/", "", "mail"), ("", "utm_medium=Email", "mail"),
        ];
        await using var site = await AnalyticsTestSite.StartAsync();
        var visitor = await site.ConsentingVisitorAsync();
        foreach (var (referrer, query, _) in cases)
        {
            await visitor.With("Referer", referrer).GetAsync($"/?{query}");
        }

        Assert.Equal(cases.Select(known => known.Source), (await site.EventsAsync()).Select(view => view.Source));
    }

    [Fact]
    public async Task Long_text_is_cut_and_a_nul_byte_costs_no_view()
    {
        await using var site = await AnalyticsTestSite.StartAsync();
        var visitor = (await site.ConsentingVisitorAsync()).With("Referer", "https://blog.example/a%00b");
        await visitor.GetAsync($"/articles/{new string('x', 3000)}?utm_source={new string('s', 300)}&utm_term=a%00b");

        var view = Assert.Single(await site.EventsAsync());
        Assert.Equal((2048, 256, "a b", "blog.example/a b"), (view.Path!.Length, view.UtmSource!.Length, view.UtmTerm, view.Referrer));
        site.AssertNothingLogged();
    }

    private static async Task<string> RecordAsync(string setting, string? value, string fields)
    {
        await using var site = await AnalyticsTestSite.StartAsync(setup: new()
        {
            Before = Browsing.UseHeaderSignIn,
            Settings = { [$"Analytics:{setting}"] = value, ["Tracking:CountryHeader"] = "X-Country" },
        });
        await (await site.ConsentingVisitorAsync()).With("X-User", "ann").With("X-Country", "AT").With("Accept-Language", "de-at,en;q=0.5")
            .With("Referer", "https://www.bing.com/search?q=private").GetAsync($"/articles/tide?{Campaign}&q=shoes&page=2&token=abc");

        var view = Assert.Single(await site.EventsAsync());
        Assert.Equal(("page_view", "/articles/tide", "GET", 200), (view.Type, view.Path, view.Method, view.Status));
        return string.Join(' ', fields.Split(' ').Select(name => typeof(AnalyticsEvent).GetProperty(name)!.GetValue(view))).Trim();
    }
}
