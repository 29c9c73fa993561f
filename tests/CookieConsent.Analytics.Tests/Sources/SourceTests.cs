using CsCheck;

namespace CookieConsent.Analytics.Tests.Sources;

public sealed class SourceTests
{
    private const string Origin = "https://shop.example.co.uk";

    /// <summary>The referrer, the landing page's query, and the source, referrer and <c>utm_source</c> of the session.</summary>
    private static readonly (string Referrer, string Query, string Expected)[] Visits =
    [
        ("https://www.google.com/", "gclid=abc", "paid-search google.com"),
        ("", "msclkid=abc", "paid-search"),
        ("", "GBRAID=abc", "paid-search"),
        ("", "ttclid=abc", "paid-social"),
        ("", "dclid=abc", "paid"),
        ("", "utm_medium=cpc", "paid"),
        ("https://www.bing.com/", "utm_medium=CPC", "paid-search bing.com"),
        ("", "utm_source=Google&utm_medium=cpc", "paid-search google"),
        ("https://l.instagram.com/", "utm_source=ig&utm_medium=paid&fbclid=abc", "paid-social instagram.com ig"),
        ("", "utm_source=partner&utm_medium=paid_social", "paid-social partner"),
        ("https://news.example/", "utm_source=google&utm_medium=display&gclid=abc", "paid news.example google"),
        ("https://l.facebook.com/", "fbclid=abc", "social facebook.com"),
        ("", "fbclid=abc", "direct"),
        ("", "gclid=", "direct"),
        ("", "ref=ProductHunt", "referral producthunt"),
        ("", "ref=reddit", "social reddit"),
        ("", "ref=ORD-20261225", "direct"),
        ("", "ref=other&utm_source=Newsletter", "mail newsletter"),
        ("", "utm_source=newsletter", "mail newsletter"),
        ("https://m.facebook.com/", "", "social facebook.com"),
        ("https://www.facebook.com/groups/1", "", "social facebook.com"),
        ("https://www.google.de/", "", "search google.com"),
        ("https://www.google.co.uk/", "", "search google.com"),
        ("android-app://com.google.android.googlequicksearchbox/", "", "search google.com"),
        ("https://docs.google.com/", "", "referral docs.google.com"),
        ("https://google.example.com/", "", "referral google.example.com"),
        ("android-app://com.reddit.frontpage/", "", "social reddit.com"),
        ("android-app://com.twitter.android/", "", "social x.com"),
        ("https://t.co/abc", "", "social x.com"),
        ("https://www.paypal.com/", "", "direct"),
        ("https://checkout.stripe.com/", "", "direct"),
        ("https://stripe.com/blog", "", "referral stripe.com"),
        ("https://accounts.google.com/", "", "direct"),
        ("https://tenant.b2clogin.com/", "utm_source=newsletter", "mail newsletter"),
        ("https://blog.example.co.uk/", "", "direct"),
        ("https://example.co.uk/", "", "direct"),
        ("https://other.co.uk/", "", "referral other.co.uk"),
    ];

    [Fact]
    public async Task Each_visit_gets_its_source_and_one_row_for_each_site_from_the_server_and_from_the_browser()
    {
        await using var site = await AnalyticsTestSite.StartAsync();

        Assert.Equal(Visits.Select(visit => visit.Expected), await SessionsAsync(site, Visits, fromBrowser: false));
        Assert.Equal(Visits.Select(visit => visit.Expected), await SessionsAsync(site, Visits, fromBrowser: true));
        Assert.DoesNotContain(await site.EventsAsync(), view => view.Query?.Contains("abc", StringComparison.Ordinal) == true);
    }

    [Fact]
    public async Task A_site_extends_the_lists_as_people_type_them()
    {
        await using var site = await AnalyticsTestSite.StartAsync(setup: new()
        {
            Settings =
            {
                ["Analytics:Sources:Ignored"] = " https://Pay.Bank.example/ , *.spam.example, reddit.com",
                ["Analytics:Sources:Search"] = "www.find.example",
                ["Analytics:Sources:Social:0"] = "club.example",
                ["Analytics:Sources:PaidSocialParameters"] = "ClubId",
                ["Analytics:Sources:SourceParameters"] = "via",
            },
        });
        (string, string, string Expected)[] visits =
        [
            ("https://pay.bank.example/", "", "direct"), ("https://a.spam.example/", "", "direct"),
            ("https://www.reddit.com/", "", "direct"),
            ("https://de.find.example/", "", "search find.example"), ("https://m.club.example/", "", "social club.example"),
            ("", "clubid=1", "paid-social"), ("", "via=Podcast", "referral podcast"),
        ];

        Assert.Equal(visits.Select(visit => visit.Expected), await SessionsAsync(site, visits, fromBrowser: false));
    }

    [Fact]
    public async Task A_list_entry_that_is_no_host_stops_the_start()
    {
        var error = await Assert.ThrowsAnyAsync<Exception>(
            () => AnalyticsTestSite.StartAsync(options => options.Sources.Ignored.Add("a.example/pay")));

        Assert.Contains("Sources:Ignored holds 'a.example/pay'", error.Message);
    }

    [Fact]
    public async Task No_referrer_or_address_makes_a_batch_fail()
    {
        await using var site = await AnalyticsTestSite.StartAsync();
        var visitor = await site.ConsentingVisitorAsync();
        string[] pieces = ["/", "//", ".", "%", "%2F", "#", "#/", "?", "=", "ref", "é", "\u200d", "xn--", "Index", "blog", "localhost"];
        var texts = Gen.Int[0, pieces.Length - 1].Array[0, 8].Select(all => string.Concat(all.Select(at => pieces[at]))).Seeded(600);

        foreach (var batch in texts.Chunk(30))
        {
            var response = await visitor.PostEventsAsync(
            [
                .. batch.SelectMany(text => ((string[])["https://", "android-app://", "http://localhost/"]).Select(start =>
                    new { id = Guid.NewGuid(), type = "page_view", url = $"/a{text}", referrer = start + text, replaces = "grant" })),
            ]);
            Assert.Contains($"\"accepted\":{3 * batch.Length},", await response.Content.ReadAsStringAsync());
        }

        site.AssertNothingLogged();
    }

    [Fact]
    public async Task A_neighbor_on_a_shared_hosting_domain_is_a_referrer()
    {
        await using var site = await AnalyticsTestSite.StartAsync();
        var visitor = site.Site.NewVisitor(origin: "https://ours.azurewebsites.net").With("User-Agent", AnalyticsTestSite.Chrome);
        await visitor.ChooseAsync("accept-all");

        await visitor.With("Referer", "https://theirs.azurewebsites.net/").GetAsync("/");

        Assert.Equal("referral", Assert.Single(await site.EventsAsync()).Source);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_grant_on_the_page_after_the_landing_page_keeps_its_campaign(bool hasScript)
    {
        const string Landing = "http://localhost/?utm_campaign=Spring&gclid=abc&q=private";
        await using var site = await AnalyticsTestSite.StartAsync();
        var visitor = site.NewVisitor();
        await visitor.With("Referer", "https://www.google.com/").GetAsync(Landing);
        var next = await visitor.With("Referer", Landing).PageAsync("/policy");
        Assert.Empty(await site.EventsAsync());
        Assert.Equal(0, visitor.Jar.Count);
        Assert.DoesNotMatch("abc|private", next.DocumentElement.OuterHtml);

        await (hasScript
            ? visitor.ChooseAsync("accept-all", ("returnUrl", "/policy"), ("referrer", Landing))
            : visitor.SubmitAsync(next, "accept-all"));

        var view = Assert.Single(await site.EventsAsync());
        Assert.Equal(("/policy", "spring", "paid-search", null), (view.Path, view.UtmCampaign, view.Source, view.Query));
    }

    private static async Task<List<string>> SessionsAsync(
        AnalyticsTestSite site, (string Referrer, string Query, string)[] visits, bool fromBrowser)
    {
        var (reports, found) = (site.Get<AnalyticsReports>(), new List<string>());
        foreach (var (index, (referrer, query, _)) in visits.Index())
        {
            var (visitor, path) = (site.Site.NewVisitor(origin: Origin), $"/articles/{fromBrowser}-{index}");
            await visitor.With("User-Agent", AnalyticsTestSite.Chrome).ChooseAsync("accept-all");
            await (fromBrowser
                ? visitor.PostEventsAsync(new { id = Guid.NewGuid(), type = "page_view", url = $"{path}?{query}", referrer })
                : visitor.With("Referer", referrer).GetAsync($"{path}?{query}"));

            var stats = await reports.GetStatsAsync(
                new ReportQuery(reports.Today.AddDays(-1), reports.Today).Where(ReportDimension.Page, path));
            ReportDimension[] dimensions = [ReportDimension.Source, ReportDimension.Referrer, ReportDimension.UtmSource];
            found.Add(
                string.Join(' ', dimensions.Select(by => stats.Breakdown(by).Single().Value).Where(value => value != ReportRow.None)));
        }

        return found;
    }
}
