using CookieConsent.Analytics.Tests.Storage;
using CookieConsent.Analytics.Tests.Upkeep;

namespace CookieConsent.Analytics.Tests.ClickHouse;

public sealed class ClickHouseStoreTests : StoreSuite
{
    [Fact]
    public async Task A_days_replaced_table_is_on_no_shard()
    {
        await Store.WriteDocumentAsync(DayRollups.TableKind, "2026-01-02", "erased"u8.ToArray(), Token);
        await Store.WriteDocumentAsync(DayRollups.TableKind, "2026-01-02", "kept"u8.ToArray(), Token);

        Assert.Equal("kept", string.Concat(await ((ClickHouseTestDatabase)Database).RunOnAllAsync("SELECT content FROM db.documents")));
    }

    protected override Task<TestDatabase> CreateDatabaseAsync() => ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared);
}

public sealed class ClickHouseOneServerStoreTests : StoreSuite
{
    protected override Task<TestDatabase> CreateDatabaseAsync() =>
        ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared, $"Host={ClickHouseServer.Shared.Shards[0].Authority};Cluster=''");
}

public sealed class ClickHouseUpkeepTests : UpkeepSuite
{
    protected override Task<TestDatabase> CreateDatabaseAsync() => ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared);
}
