using CookieConsent.Analytics.ClickHouse;
using CookieConsent.Analytics.Tests.Writing;
using CookieConsent.Analytics.Upkeep;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.Analytics.Tests.ClickHouse;

[Trait("Needs", "Server")]
public sealed class ClickHouseLeaseTests
{
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(22);

    private readonly FakeTimeProvider _time = new();

    [Fact]
    public async Task Work_goes_on_while_the_lease_is_renewed_and_stops_when_another_instance_has_it()
    {
        await using var database = (ClickHouseTestDatabase)await ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared);

        await AssertLostAsync(database, async locked =>
        {
            for (var number = 2; number < 8; number++)
            {
                _time.Advance(Renewal);
                await HostProcess.UntilAsync(async () => (await database.RunOnAllAsync($"EXISTS TABLE db.lease_{number - 1}"))[0] == "0");
            }

            Assert.False(locked.IsCancellationRequested);
            await database.RunOnAllAsync("CREATE VIEW db.lease_8 AS SELECT toInt64(0) AS until");
            _time.Advance(Renewal);
        });
    }

    [Fact]
    public async Task Work_stops_before_a_lease_that_cannot_be_renewed_runs_out()
    {
        using var server = ClickHouseServer.Launch();

        await AssertLostAsync(new ClickHouseTestDatabase(server, server.ConnectionString), _ =>
        {
            server.Crash();
            _time.Advance(TimeSpan.FromSeconds(89));
            return Task.CompletedTask;
        });
    }

    private async Task AssertLostAsync(TestDatabase database, Func<CancellationToken, Task> lose)
    {
        var settings = ClickHouseSettings.Parse(database.ConnectionString);
        using var store = new ClickHouseStore(settings, NullLogger.Instance) { LeaseTime = _time };
        async Task WorkAsync(CancellationToken locked)
        {
            await lose(locked);
            await HostProcess.UntilAsync(() => Task.FromResult(locked.IsCancellationRequested));
        }

        var error = await Assert.ThrowsAsync<InvalidOperationException>(
            () => store.TryRunLockedAsync(WorkAsync, TestContext.Current.CancellationToken));

        Assert.Contains("upkeep lock was lost", error.Message, StringComparison.Ordinal);
        Assert.IsType<OperationCanceledException>(error.InnerException);
    }
}
