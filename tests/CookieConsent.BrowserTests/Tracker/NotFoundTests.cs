using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class NotFoundTests : TrackerTest
{
    private const string Router = "<script>if (location.href.includes('gone')) Tracker.notFound();</script>";

    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task A_view_counts_once_as_a_404_whether_the_app_says_so_before_or_after_it_is_counted(string rendering)
    {
        await OpenAsync(Router, setup: new SiteSetup { Cookies = _ => { }, Settings = new() { ["Rendering"] = rendering } });
        await Page.GotoAsync("/tracked/gone");
        await StoredAsync("page_view", view => view.Status == 404);
        await Page.GotoAsync("/tracked/slow");
        await Page.EvaluateAsync("""
            async () => {
                const go = path => { history.pushState(null, '', path); return new Promise(done => setTimeout(done)); };
                Tracker.notFound();
                Tracker.notFound();
                await Promise.all([go('/tracked/at-once'), Tracker.notFound()]);
                await go('/tracked#/later');
                Tracker.notFound();
                await go('/tracked/found');
                await go('/tracked#/later');
            }
            """);

        var views = await StoredAsync("page_view");
        Assert.Equal(["/tracked 1", "/tracked#/later 1", "/tracked/found 1"], await RowsAsync(ReportDimension.Page));
        Assert.Equal(
            ["404 /tracked#/later 1", "404 /tracked/at-once 1", "404 /tracked/gone 1", "404 /tracked/slow 1"],
            await RowsAsync(ReportDimension.ErrorPage));
        Assert.Contains("/tracked/at-once", views.Single(view => view is { Status: 404, Path: "/tracked#/later" }).Referrer);
    }

    [Theory]
    [InlineData(WithoutConsent.CountAnonymously, false)]
    [InlineData(WithoutConsent.CountAnonymously, true)]
    [InlineData(default(WithoutConsent), true)]
    public async Task A_404_is_no_page_view_before_or_after_a_late_grant(WithoutConsent mode, bool grants)
    {
        await OpenAsync("", configure: options => options.WithoutConsent = mode, consents: false);
        await Page.EvaluateAsync("Tracker.notFound()");
        if (mode == WithoutConsent.CountAnonymously)
        {
            await StoredAsync("page_view", view => view.Status == 404);
        }

        if (grants)
        {
            await Page.EvaluateAsync("CookieConsent.acceptAll()");
            await StoredAsync("page_view", view => view is { Status: 404, IsAnonymous: false });
        }

        Assert.Empty(await RowsAsync(ReportDimension.Page));
        Assert.Equal(["404 /tracked 1"], await RowsAsync(ReportDimension.ErrorPage));
    }

    private async Task<IEnumerable<string>> RowsAsync(ReportDimension dimension)
    {
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        var stats = await Site.App.Services.GetRequiredService<AnalyticsReports>().GetStatsAsync(new(today.AddDays(-1), today.AddDays(1)));
        return stats.Breakdown(dimension).Select(row => $"{row.Value} {row.Count}").Order(StringComparer.Ordinal);
    }
}
