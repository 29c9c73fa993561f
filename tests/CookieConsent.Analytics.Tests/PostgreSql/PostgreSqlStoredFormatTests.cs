using CookieConsent.Analytics.Tests.Storage;

namespace CookieConsent.Analytics.Tests.PostgreSql;

[Trait("Needs", "Server")]
public sealed class PostgreSqlStoredFormatTests
{
    [Fact]
    public async Task Tables_of_version_1_give_their_events_and_their_sealed_figures_and_take_more()
    {
        await using var database = await RestoreAsync();

        await StoredFormatTests.AssertOpensAsync(database.Use);
        await StoredFormatTests.AssertKeepsIdsAndSaltAsync(database, "55C86201424CE68550CAC7B5801ADE6C9A043C48482D803B1CD0602753BC83B1");
    }

    internal static async Task<PostgreSqlTestDatabase> RestoreAsync()
    {
        var database = await PostgreSqlTestDatabase.NewDatabaseAsync();
        await database.RunAsync(await File.ReadAllTextAsync(StoredFormats.PathOf("1/analytics.postgresql.sql")));
        return database;
    }
}
