namespace CookieConsent.ViewCounts.Tests;

public sealed class SqliteViewsTests : ViewsSuite
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("views-");

    protected override Task<Action<DbContextOptionsBuilder>> CreateDatabaseAsync() => Task.FromResult<Action<DbContextOptionsBuilder>>(
        options => options.UseSqlite($"Data Source={Path.Combine(_folder.FullName, "site.db")};Pooling=False"));

    protected override Task DropAsync()
    {
        _folder.Delete(recursive: true);
        return Task.CompletedTask;
    }
}
