using CookieConsent.Analytics.Tests.Storage;

namespace CookieConsent.Analytics.Tests.ClickHouse;

[Trait("Needs", "Server")]
public sealed class ClickHouseStoredFormatTests
{
    [Fact]
    public Task One_servers_tables_of_version_1_give_their_events_and_their_sealed_figures_and_take_more() =>
        AssertOneServerOpensAsync(ClickHouseServer.Shared);

    [Fact]
    public async Task A_clusters_tables_of_version_1_give_their_events_and_their_sealed_figures_and_take_more()
    {
        // The tables name their cluster, which servers of the user's own would not have.
        using var server = ClickHouseServer.Launch(shards: 2);
        await using var database = await RestoreAsync(server, "", "clickhouse-shard-1", "clickhouse-shard-2");

        await StoredFormatTests.AssertOpensAsync(database.Use);
        await StoredFormatTests.AssertKeepsIdsAndSaltAsync(database, "494238EF833AE2FB492FB3771A1F9067A3583AF2AB4766429E8FB4B0B4D6FC8E");
    }

    internal static async Task AssertOneServerOpensAsync(ClickHouseServer server)
    {
        await using var database = await RestoreAsync(server, $"Host={server.Shards[0].Authority};Cluster=''", "clickhouse");

        await StoredFormatTests.AssertOpensAsync(database.Use);
        await StoredFormatTests.AssertKeepsIdsAndSaltAsync(database, "1C8043746255017D0912C9FDD49A767A824E2A055861A599A2A0FD3979028A63");
    }

    private static async Task<TestDatabase> RestoreAsync(ClickHouseServer server, string changes, params string[] dumps)
    {
        var database = (ClickHouseTestDatabase)await ClickHouseTestDatabase.CreateAsync(server, changes);
        foreach (var (shard, dump) in server.Shards.Zip(dumps))
        {
            using var one = ClickHouseServer.At($"{server.ConnectionString};Host={shard.Authority}");
            var sql = (await File.ReadAllTextAsync(StoredFormats.PathOf($"1/analytics.{dump}.sql")))
                .Replace(" analytics;", $" {database.Name};", StringComparison.Ordinal)
                .Replace(" analytics.", $" {database.Name}.", StringComparison.Ordinal)
                .Replace("'shards', 'analytics'", $"'shards', '{database.Name}'", StringComparison.Ordinal);
            foreach (var statement in sql.Split(";\n", StringSplitOptions.RemoveEmptyEntries))
            {
                await one.RunOnAllAsync(statement);
            }
        }

        return database;
    }
}
