using CookieConsent.Analytics.Tests.Problems;
using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.Analytics.Tests.Commands;

[Trait("Needs", "Server")]
public sealed class LastBrowserEventTests : IAsyncDisposable
{
    private readonly SqliteDatabase _database = new();

    public ValueTask DisposeAsync() => _database.DisposeAsync();

    [Fact]
    public async Task Check_gives_the_time_of_the_last_event_that_a_browser_sent()
    {
        var time = new FakeTimeProvider(new DateTimeOffset(2026, 6, 15, 9, 30, 20, TimeSpan.Zero));
        await using var site = await WatchedSite.StartAsync(_database, new() { Time = time });
        var visitor = await site.ConsentingVisitorAsync();

        await visitor.OpenAsync("/");
        site.Get<IAnalytics>().TrackSystem("import");
        await visitor.PostEventsAsync(Browsing.Event(type: "no-such-type"));
        await site.NewVisitor().PostEventsAsync(Browsing.Event());
        Assert.Equal(2, (await site.EventsAsync("page_view", "custom")).Count);
        await ExpectAsync("Browser +note +No event from a browser .*<analytics-script />");

        await visitor.PostEventsAsync(Browsing.Event());
        await ExpectAsync("Browser +ok .* 2026-06-15 09:30 UTC");

        time.Advance(TimeSpan.FromSeconds(45));
        await visitor.PostEventsAsync(Browsing.Event());
        time.Advance(TimeSpan.FromMinutes(5));
        await visitor.OpenAsync("/");
        await ExpectAsync("Browser +ok .* 2026-06-15 09:31 UTC");
    }

    private async Task ExpectAsync(string pattern)
    {
        var (code, printed) = await CommandProcess.RunAsync(_database, "check");
        Assert.Matches(pattern, printed);
        Assert.Equal(0, code);
    }
}
