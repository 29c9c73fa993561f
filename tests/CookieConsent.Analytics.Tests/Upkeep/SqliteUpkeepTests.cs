namespace CookieConsent.Analytics.Tests.Upkeep;

public sealed class SqliteUpkeepTests : UpkeepSuite
{
    protected override Task<TestDatabase> CreateDatabaseAsync() => Task.FromResult<TestDatabase>(new SqliteDatabase());
}
