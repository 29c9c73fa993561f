using CookieConsent.Analytics.Storage;
using CookieConsent.Analytics.Tests.Storage;
using CookieConsent.Analytics.Tests.Upkeep;
using static CookieConsent.Analytics.Tests.Storage.TestStores;

namespace CookieConsent.Analytics.Tests.PostgreSql;

[Trait("Needs", "Server")]
public sealed class PgBouncerStoreTests(PgBouncerServer pooler) : StoreSuite, IClassFixture<PgBouncerServer>
{
    [Fact]
    public async Task More_writers_than_the_pool_has_connections_store_every_event_while_the_lock_holds()
    {
        await using var held = await Store.TryLockAsync(Token);
        await AtOnceAsync(8, async writer =>
        {
            using var store = Database.OpenStore();
            for (var batch = 0; batch < 40; batch++)
            {
                Assert.Equal(1, await store.AppendAsync([Event((writer * 100) + batch)], Token));
                Assert.Null(await store.TryLockAsync(Token));
            }

            return writer;
        });

        Assert.Equal(8 * 40, await Store.CountAsync(new(), Token));
    }

    /// <summary>PgBouncer can give away the connection between Npgsql's reset and the statement that was sent with it.</summary>
    [Fact]
    public async Task The_store_sends_no_reset_through_the_pooler()
    {
        await Store.MigrateAsync(Token);
        var pooled = (PostgreSqlTestDatabase)Database;

        // A reset would end this lock, which belongs to one of the pool's sessions.
        await pooled.RunAsync("SELECT pg_advisory_lock(18)");
        for (var read = 0; read < 20; read++)
        {
            await Store.ReadDocumentsAsync("kind", KeyRange.All, Token);
        }

        Assert.Equal("1", await pooled.TextAsync("SELECT count(*)::text FROM pg_locks WHERE locktype = 'advisory' AND objid = 18"));
    }

    protected override Task<TestDatabase> CreateDatabaseAsync() =>
        Task.FromResult<TestDatabase>(PostgreSqlTestDatabase.NewSchema(pooler.ConnectionString));
}

[Trait("Needs", "Server")]
public sealed class PgBouncerUpkeepTests(PgBouncerServer pooler) : UpkeepSuite, IClassFixture<PgBouncerServer>
{
    protected override Task<TestDatabase> CreateDatabaseAsync() =>
        Task.FromResult<TestDatabase>(PostgreSqlTestDatabase.NewSchema(pooler.ConnectionString));
}
