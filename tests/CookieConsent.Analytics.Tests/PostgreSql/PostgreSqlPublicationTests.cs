using CookieConsent.Analytics.Storage;
using CookieConsent.Analytics.Tests.Storage;
using CookieConsent.Analytics.Tests.Writing;
using Npgsql;
using static CookieConsent.Analytics.Tests.Storage.TestStores;

namespace CookieConsent.Analytics.Tests.PostgreSql;

[Trait("Needs", "Server")]
public sealed class PostgreSqlPublicationTests
{
    private const string Publish = "CREATE PUBLICATION everything FOR ALL TABLES";

    private static readonly EventQuery ReleasedVisitor = new() { Visitor = "cd95df7f8d987ac460f2afce8a9f13a7" };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Publish)]
    [InlineData($"{Publish} WITH (publish_via_partition_root)")]
    public async Task Published_events_can_be_anonymized_erased_and_pruned(string publish)
    {
        await using var database = await PostgreSqlTestDatabase.NewDatabaseAsync();
        await database.RunAsync(publish);
        using var store = database.OpenStore();
        var detailed = Event(1, visitor: "a");
        detailed.IpAddress = "192.0.2.1";
        await store.AppendAsync([detailed, Event(2, visitor: "b")], Token);

        Assert.Equal(1, await store.AnonymizeAsync(new(), Token));
        Assert.Equal(1, await store.DeleteAsync(new() { Visitor = "a" }, Token));
        Assert.Equal(1, await store.DeleteAsync(new() { To = 2 }, Token));
        Assert.Equal("events f, events_1970_01 f", await IdentitiesAsync(database));
    }

    [Fact]
    public async Task Published_tables_of_version_1_are_erased_from_once_a_long_read_has_ended_and_take_events_meanwhile()
    {
        await using var database = await PostgreSqlStoredFormatTests.RestoreAsync();
        await database.RunAsync(Publish);
        using var store = database.OpenStore();
        await using var export = new NpgsqlConnection($"{database.ConnectionString};Pooling=false");
        await export.OpenAsync(Token);
        await using var read = new NpgsqlCommand("BEGIN; SELECT count(*) FROM analytics.events", export);
        await read.ExecuteNonQueryAsync(Token);

        var erasing = store.DeleteAsync(ReleasedVisitor, Token);
        const string Waits = "SELECT 'yes' FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
        await HostProcess.UntilAsync(async () => erasing.IsCompleted || await database.TextAsync(Waits) is not null);
        Assert.Equal(1, await store.AppendAsync([Event(1, StoredFormats.Written.ToUnixTimeMilliseconds())], Token));
        await export.CloseAsync();

        Assert.Equal(5, await erasing);
        Assert.Equal("events f, events_2026_03 f", await IdentitiesAsync(database));
    }

    [Fact]
    public async Task Tables_that_are_not_published_are_left_as_they_are()
    {
        await using var database = await PostgreSqlStoredFormatTests.RestoreAsync();
        using var store = database.OpenStore();

        Assert.Equal(5, await store.DeleteAsync(ReleasedVisitor, Token));
        Assert.Equal("events d, events_2026_03 d", await IdentitiesAsync(database));
    }

    private static Task<string?> IdentitiesAsync(PostgreSqlTestDatabase database) => database.TextAsync("""
        SELECT string_agg(relname || ' ' || relreplident::text, ', ' ORDER BY relname)
        FROM pg_partition_tree('analytics.events') JOIN pg_class ON oid = relid
        """);
}
