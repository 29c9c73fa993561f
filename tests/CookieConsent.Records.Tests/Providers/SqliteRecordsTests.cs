using Microsoft.EntityFrameworkCore;

namespace CookieConsent.Records.Tests;

public sealed class SqliteRecordsTests : RecordsSuite
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("consent-records-");

    protected override string LockStatement => "UPDATE ConsentRecords SET Format = Format";

    protected override void UseDatabase(DbContextOptionsBuilder options) =>
        options.UseSqlite($"Data Source={Path.Combine(_folder.FullName, "site.db")};Pooling=False");

    protected override Task DropAsync()
    {
        _folder.Delete(recursive: true);
        return Task.CompletedTask;
    }
}
