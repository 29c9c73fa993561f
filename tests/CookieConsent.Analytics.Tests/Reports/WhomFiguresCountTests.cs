using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.Analytics.Tests.Reports;

public sealed class WhomFiguresCountTests
{
    private readonly FakeTimeProvider _time = new(new(2026, 6, 1, 10, 0, 0, TimeSpan.Zero));

    private static ReportQuery Today => new(new(2026, 6, 1), new(2026, 6, 1));

    [Fact]
    public async Task Rates_and_funnels_count_only_the_sessions_that_can_convert()
    {
        await using var site = await StartAsync(options => options.WithoutConsent = WithoutConsent.CountAnonymously);
        for (var number = 0; number < 8; number++)
        {
            var visitor = (number < 2 ? await site.ConsentingVisitorAsync() : site.NewVisitor())
                .With("User-Agent", $"{AnalyticsTestSite.Chrome} {number}");
            await visitor.OpenAsync("/", "/policy");
            await visitor.PostEventsAsync(Browsing.Event("conversion", "buy"));
        }

        var reports = site.Get<AnalyticsReports>();
        Assert.Equal([(2, 1), (2, 1)], (await reports.GetFunnelAsync(Today, ["/", "buy"])).Select(step => (step.Sessions, step.Rate)));
        Assert.Equal([8, 8], (await reports.GetFunnelAsync(Today, ["/", "/policy"])).Select(step => step.Sessions));
        Assert.Contains("buy Goal 2 2 100", await DashboardAsync(site, "events"));
        Assert.Matches(@"25(\.0)?% of the sessions consented", await DashboardAsync(site, "pages"));
    }

    [Fact]
    public async Task The_overview_says_what_share_of_the_choices_allowed_analytics()
    {
        await using var site = await StartAsync();
        Assert.DoesNotContain("allowed analytics", await DashboardAsync(site, "pages"));
        await site.NewVisitor().ChooseAsync("accept-all");
        await site.NewVisitor().ChooseAsync("accept-essentials");
        await site.NewVisitor().ChooseAsync("configure", ("categories", "support"));
        await site.NewVisitor().ChooseAsync("configure", ("services", "google-analytics"));
        await site.NewVisitor().ChooseAsync("configure", ("services", "site-analytics"));

        Assert.Matches(@"40(\.0)?% of 5 choices allowed analytics", await DashboardAsync(site, "pages"));
        Assert.Equal(
            0.4, JsonElement.Parse(await site.NewVisitor().TextAsync("/analytics/api/stats")).GetProperty("consentShare").GetDouble());
        Assert.DoesNotContain("site-analytics", (await site.Get<AnalyticsReports>().GetConsentAsync(Today)).Categories.Keys);
    }

    [Fact]
    public async Task A_click_in_a_tab_that_was_left_open_is_a_visit_of_one_page()
    {
        await using var site = await StartAsync();
        var visitor = await site.ConsentingVisitorAsync();
        await visitor.OpenAsync("/", "/policy", "/");
        _time.Advance(TimeSpan.FromMinutes(40));
        await visitor.PostEventsAsync(Browsing.Event("click"));

        var totals = (await site.Get<AnalyticsReports>().GetStatsAsync(Today)).Totals;

        Assert.Equal((3, 2, 2), (totals.PageViews, totals.Sessions, totals.PagesPerVisit));
    }

    [Fact]
    public async Task A_passive_event_counts_but_neither_ends_a_bounce_nor_starts_a_visit()
    {
        await using var site = await StartAsync();
        var (passive, active) = (await site.ConsentingVisitorAsync(), await site.ConsentingVisitorAsync());
        await Task.WhenAll(passive.OpenAsync("/"), active.OpenAsync("/"));
        await active.PostEventsAsync(Browsing.Event(properties: new { options = new { passive = true } }));
        foreach (var minutes in (int[])[1, 40])
        {
            _time.Advance(TimeSpan.FromMinutes(minutes));
            await passive.PostEventsAsync(Browsing.Event(properties: new { passive = true }));
        }

        var totals = (await site.Get<AnalyticsReports>().GetStatsAsync(Today)).Totals;

        Assert.Equal((3, 2, 0.5, 0), (totals.Events, totals.Sessions, totals.BounceRate, totals.VisitSeconds));
    }

    [Fact]
    public async Task The_owner_sees_who_links_to_a_missing_page()
    {
        await using var site = await StartAsync();
        await (await site.ConsentingVisitorAsync()).With("Referer", "https://blog.example/links?id=1").GetAsync("/old");
        await (await site.ConsentingVisitorAsync()).With("Referer", "http://localhost/Policy").OpenAsync("/older", "/older");

        var stats = await site.Get<AnalyticsReports>().GetStatsAsync(Today);

        Assert.Equal(
            [("localhost/policy", 2), ("blog.example/links", 1)],
            stats.Breakdown(ReportDimension.ErrorReferrer).Select(row => (row.Value, row.Count)));
        var picked = await DashboardAsync(site, "pages&error_page=404%20/old");
        Assert.Contains("blog.example/links", picked);
        Assert.DoesNotContain("localhost/policy", picked);
    }

    [Fact]
    public async Task A_hash_route_replaces_the_servers_view_once_even_if_it_is_sent_twice()
    {
        await using var site = await StartAsync();
        var visitor = await site.ConsentingVisitorAsync();
        await visitor.OpenAsync("/policy", "/", "/policy");
        _time.Advance(TimeSpan.FromSeconds(1));
        var route = new { id = Guid.NewGuid(), type = "page_view", url = "/Policy#/orders/7", replaces = "load" };

        await visitor.PostEventsAsync(route);
        await visitor.PostEventsAsync(route);

        var pages = (await site.Get<AnalyticsReports>().GetStatsAsync(Today)).Breakdown(ReportDimension.Page);
        Assert.Equal([("/", 1), ("/policy", 1), ("/policy#/orders/7", 1)], pages.Select(row => (row.Value, row.Count)));
    }

    [Fact]
    public async Task An_apps_404_replaces_a_view_of_the_same_millisecond_once_and_no_other_status_is_believed()
    {
        await using var site = await StartAsync();
        var visitor = await site.ConsentingVisitorAsync();
        await visitor.OpenAsync("/", "/policy");
        var missing = new { id = Guid.AllBitsSet, type = "page_view", url = "/policy", replaces = "last", status = 404 };

        await visitor.PostEventsAsync(missing);
        await visitor.PostEventsAsync(missing);
        await visitor.PostEventsAsync(
            new { id = Guid.NewGuid(), type = "page_view", url = "/", status = 500 },
            new { id = Guid.NewGuid(), type = "page_view", url = "/", status = "404" });

        var stats = await site.Get<AnalyticsReports>().GetStatsAsync(Today);
        Assert.Equal([("/", 3)], stats.Breakdown(ReportDimension.Page).Select(row => (row.Value, row.Count)));
        Assert.Equal([("404 /policy", 1)], stats.Breakdown(ReportDimension.ErrorPage).Select(row => (row.Value, row.Count)));
    }

    [Fact]
    public async Task Under_shared_rendering_the_server_counts_the_pages_without_the_tracker_also_from_the_cache()
    {
        await using var site = await AnalyticsTestSite.StartAsync(setup: new()
        {
            Settings = { ["Rendering"] = "Shared" },
            Services = services => services.AddOutputCache(cache => cache.AddBasePolicy(policy => policy.Cache())),
            After = app => app.UseOutputCache(),
        });
        var visitor = await site.ConsentingVisitorAsync();

        await visitor.OpenAsync("/with-tracker", "/policy", "/policy");

        Assert.NotNull((await visitor.GetAsync("/with-tracker")).Headers.Age);
        Assert.Equal("/policy /policy", await site.PathsAsync());
    }

    private static async Task<string> DashboardAsync(AnalyticsTestSite site, string tab) =>
        Regex.Replace(Regex.Replace(await site.NewVisitor().TextAsync($"/analytics?tab={tab}"), "<[^>]+>", " "), @"\s+", " ");

    private Task<AnalyticsTestSite> StartAsync(Action<AnalyticsOptions>? configure = null) => AnalyticsTestSite.StartAsync(configure, new()
    {
        Time = _time,
        Services = services => services.AddAuthorizationBuilder().AddPolicy("ViewAnalytics", policy => policy.RequireAssertion(_ => true)),
        After = app => app.MapAnalyticsDashboard("/analytics"),
    });
}
