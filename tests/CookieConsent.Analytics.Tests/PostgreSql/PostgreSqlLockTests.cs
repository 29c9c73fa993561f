using CookieConsent.Analytics.Tests.Storage;
using CookieConsent.Analytics.Tests.Writing;
using CookieConsent.Analytics.Upkeep;
using Microsoft.Extensions.Time.Testing;
using Npgsql;

namespace CookieConsent.Analytics.Tests.PostgreSql;

[Trait("Needs", "Server")]
public sealed class PostgreSqlLockTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_lock_outlasts_the_servers_limits_on_transactions()
    {
        await using var database = await PostgreSqlTestDatabase.NewDatabaseAsync();
        using var other = database.OpenStore();
        await other.MigrateAsync(Token);

        // Older servers lack the second setting.
        var limits = await database.TextAsync("""
            SELECT string_agg('-c ' || name || '=800', ' ') FROM pg_settings
            WHERE name IN ('idle_in_transaction_session_timeout', 'transaction_timeout')
            """);
        var limited = $"{database.ConnectionString};Options={limits}";
        await using var strict = new PostgreSqlTestDatabase(limited, database.Schema, () => Task.CompletedTask);
        using var store = strict.OpenStore();
        await using var held = await store.TryLockAsync(Token);

        // The server ends a transaction that began later.
        await using var witness = await BeginAsync(limited, "SELECT 1");
        var isAlive = $"SELECT 'yes' FROM pg_stat_activity WHERE pid = {witness.ProcessID}";
        await HostProcess.UntilAsync(async () => await database.TextAsync(isAlive) is null);

        Assert.NotNull(held);
        await using var second = await other.TryLockAsync(Token);
        Assert.Null(second);
    }

    [Fact]
    public Task A_pass_that_loses_the_lock_stops_and_says_so() => LoseLockDuringAsync(async site =>
    {
        await site.Get<UpkeepService>().RunOnceAsync(Token);
        Assert.Contains("upkeep lock was lost", Assert.Single(site.Site.Logs).Exception?.ToString(), StringComparison.Ordinal);
    });

    [Fact]
    public Task An_erasure_that_loses_the_lock_fails_and_says_so() => LoseLockDuringAsync(async site =>
    {
        var error = await Assert.ThrowsAnyAsync<Exception>(() => site.Get<AnalyticsData>().EraseAsync(DataSubject.Visitor("a"), Token));
        Assert.Contains("upkeep lock was lost", error.Message, StringComparison.Ordinal);
    });

    /// <summary>The work is kept waiting for a table, so only the loss can end it.</summary>
    private static async Task LoseLockDuringAsync(Func<AnalyticsTestSite, Task> work)
    {
        await using var database = await PostgreSqlTestDatabase.NewDatabaseAsync();
        await using var site = await AnalyticsTestSite.StartAsync(
            options => options.UsePostgreSql($"{database.ConnectionString};Command Timeout=0").Collect = false,
            new() { Time = new FakeTimeProvider(StoredFormats.Written) });
        await site.Store.MigrateAsync(Token);
        await using var obstacle = await BeginAsync(database.ConnectionString, "LOCK TABLE analytics.documents");

        var working = work(site);
        const string Locks = "FROM pg_locks WHERE database = (SELECT oid FROM pg_database WHERE datname = current_database())";
        await HostProcess.UntilAsync(async () => await database.TextAsync($"SELECT 'waits' {Locks} AND NOT granted") is not null);
        await database.RunAsync($"SELECT pg_terminate_backend(pid) {Locks} AND locktype = 'advisory'");

        await HostProcess.UntilAsync(() => Task.FromResult(working.IsCompleted));
        await working;
    }

    private static async Task<NpgsqlConnection> BeginAsync(string connectionString, string sql)
    {
        var connection = new NpgsqlConnection($"{connectionString};Pooling=false");
        await connection.OpenAsync(Token);
        await using var command = new NpgsqlCommand($"BEGIN; {sql}", connection);
        await command.ExecuteNonQueryAsync(Token);
        return connection;
    }
}
