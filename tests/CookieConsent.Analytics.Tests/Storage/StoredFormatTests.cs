using System.Text.Json;
using System.Text.Json.Nodes;
using CookieConsent.Analytics.Storage;
using CookieConsent.Analytics.Writing;
using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.Analytics.Tests.Storage;

public class StoredFormatTests
{
    [Fact]
    public async Task A_file_of_version_1_gives_its_events_and_its_sealed_figures_and_takes_more()
    {
        using var file = new ScratchDatabase(StoredFormats.PathOf("1/analytics.db"));

        await AssertOpensAsync(options => options.ConnectionString = file.ConnectionString);
    }

    internal static async Task AssertOpensAsync(Action<AnalyticsOptions> useStore)
    {
        await using var site = await AnalyticsTestSite.StartAsync(useStore, new() { Time = new FakeTimeProvider(StoredFormats.Written) });

        Assert.Empty(StoredFormats.Differences(StoredFormats.Json("1/analytics.json"), await ReadAsync(site)));

        Assert.True(site.Get<IAnalytics>().TrackSystem("upgraded"));
        Assert.Contains(await site.EventsAsync(), stored => stored.Name == "upgraded");
        site.AssertNothingLogged();
    }

    /// <summary>What no report shows: that stored events are still known by their ids, and that the day keeps its salt.</summary>
    internal static async Task AssertKeepsIdsAndSaltAsync(TestDatabase database, string salt)
    {
        var token = TestContext.Current.CancellationToken;
        using var store = database.OpenStore();

        Assert.Equal(0, await store.AppendAsync(await store.ReadAsync(new(), EventOrder.Time, token).ToListAsync(token), token));
        Assert.Equal(salt, Convert.ToHexString(await store.AddDocumentAsync(DailySalts.Kind, "2026-03-10", [1], token)));
    }

    internal static async Task<JsonNode?> ReadAsync(AnalyticsTestSite site)
    {
        var reports = site.Get<AnalyticsReports>();
        var query = new ReportQuery(reports.Today.AddDays(-60), reports.Today);
        var (stats, consent) = (await reports.GetStatsAsync(query), await reports.GetConsentAsync(query));
        return JsonSerializer.SerializeToNode(new
        {
            stats.Totals,
            Days = stats.Trend.Where(day => day.PageViews > 0),
            Breakdowns = Enum.GetValues<ReportDimension>().ToDictionary(dimension => dimension, stats.Breakdown),
            Choices = new { consent.Totals, consent.Categories },
            Events = await site.EventsAsync(),
        });
    }
}
