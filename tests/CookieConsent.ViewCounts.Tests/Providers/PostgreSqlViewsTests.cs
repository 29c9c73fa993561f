namespace CookieConsent.ViewCounts.Tests;

[Trait("Needs", "Server")]
public sealed class PostgreSqlViewsTests : ViewsSuite
{
    private string _database = "";

    [Fact]
    public Task A_batch_keeps_what_another_writer_counts_meanwhile() => WriteInTheMiddleOfABatchAsync();

    protected override async Task<Action<DbContextOptionsBuilder>> CreateDatabaseAsync()
    {
        _database = await PostgreSqlServer.Shared.CreateDatabaseAsync();
        await PostgreSqlServer.RunSqlAsync(
            _database, "CREATE COLLATION nocase (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");

        // With the options that make a library's own transactions and tracking go wrong.
        return options => options.UseNpgsql(_database, npgsql => npgsql.EnableRetryOnFailure())
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);
    }

    protected override Task DropAsync() => PostgreSqlServer.Shared.DropDatabaseAsync(_database);
}
