using Microsoft.Data.Sqlite;

namespace CookieConsent.BrowserTests.Samples;

public sealed class SampleAnalyticsTests(RunningSample sample) : BrowserTest, IClassFixture<RunningSample>
{
    [Fact]
    public async Task The_sample_records_nothing_before_consent_and_the_landing_view_once_after_it()
    {
        var page = (await NewVisitorAsync(sample.Url, new() { UserAgent = RunningSample.UserAgent })).Page;
        await page.GotoAsync("/cookies");
        await page.GotoAsync("/?utm_campaign=spring", new() { Referer = "https://www.google.com/" });

        await page.Banner().GetByRole(AriaRole.Button, new() { Name = "Accept all" }).ClickAsync();
        await Expect(page.Banner()).ToBeHiddenAsync();
        await page.GotoAsync("/offers");

        // Events are written in order, so once this one is stored, all earlier ones are.
        await page.StoreEventAsync("last");

        Assert.Equal(
            ["conversion offers_opened", "custom last", "custom site_started", "page_view / search spring", "page_view /offers direct"], StoredEvents());
    }

    private List<string> StoredEvents()
    {
        using var connection = new SqliteConnection($"{sample.AnalyticsConnection};Pooling=False");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = """
            SELECT concat_ws(' ', type, coalesce(name, path), source, utm_campaign) FROM events
            WHERE type NOT IN ('choice', 'session', 'vital') ORDER BY 1
            """;
        using var rows = command.ExecuteReader();
        List<string> events = [];
        while (rows.Read())
        {
            events.Add(rows.GetString(0));
        }

        return events;
    }
}
