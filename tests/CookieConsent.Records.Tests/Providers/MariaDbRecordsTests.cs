using Microsoft.EntityFrameworkCore;

namespace CookieConsent.Records.Tests;

[Trait("Needs", "Server")]
public sealed class MariaDbRecordsTests : RecordsSuite
{
    private readonly string _connectionString = MariaDbServer.Shared.CreateDatabase();

    protected override string LockStatement => "SELECT Id FROM ConsentRecords FORCE INDEX (PRIMARY) FOR UPDATE";

    protected override void UseDatabase(DbContextOptionsBuilder options) =>
        options.UseMySql(_connectionString, new MariaDbServerVersion(MariaDbServer.Version));

    protected override Task RenameTableAsync(string from, string to) => ExecuteAsync($"RENAME TABLE {from} TO {to}");

    protected override Task DropAsync()
    {
        MariaDbServer.Shared.DropDatabase(_connectionString);
        return Task.CompletedTask;
    }
}
