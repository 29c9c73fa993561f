using CookieConsent.Analytics.Tests.Reports;
using CookieConsent.Analytics.Tests.Storage;
using CookieConsent.Analytics.Tests.Upkeep;

namespace CookieConsent.Analytics.Tests.ClickHouse;

public sealed class ClickHouseStoreTests : StoreSuite
{
    protected override Task<TestDatabase> CreateDatabaseAsync() => ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared);
}

public sealed class ClickHouseOneServerStoreTests : StoreSuite
{
    protected override Task<TestDatabase> CreateDatabaseAsync() =>
        ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared, $"Host={ClickHouseServer.Shared.Shards[0].Authority};Cluster=''");
}

public sealed class ClickHouseReportTests : ReportSuite
{
    protected override Task<TestDatabase> CreateDatabaseAsync() => ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared);
}

public sealed class ClickHouseUpkeepTests : UpkeepSuite
{
    protected override Task<TestDatabase> CreateDatabaseAsync() => ClickHouseTestDatabase.CreateAsync(ClickHouseServer.Shared);
}
