using CookieConsent.Analytics.Tests.PostgreSql;
using CookieConsent.Analytics.Tests.Storage;

namespace CookieConsent.Analytics.Tests.Commands;

[Trait("Needs", "Server")]
public sealed class MissingStoreTests : IAsyncDisposable
{
    private readonly SqliteDatabase _database = new();

    private string[] Files => Directory.GetFileSystemEntries(Path.GetDirectoryName(_database.File)!);

    public ValueTask DisposeAsync() => _database.DisposeAsync();

    [Theory]
    [InlineData("erase --visitor a --force")]
    [InlineData("export --user a")]
    [InlineData("prune --force")]
    [InlineData("anonymize")]
    [InlineData("aggregate")]
    [InlineData("check")]
    public async Task A_command_makes_no_file_and_names_the_path(string arguments)
    {
        var (code, printed) = await CommandProcess.RunAsync(_database, arguments.Split(' '));

        Assert.Equal(1, code);
        Assert.Contains($"no analytics store in SQLite at {_database.File}", printed);
        Assert.Contains("fail: CookieConsent.AnalyticsProblems", printed);
        Assert.Empty(Files);
    }

    [Fact]
    public async Task A_database_of_something_else_is_left_as_it_is()
    {
        await _database.Execute("CREATE TABLE orders (id)").DisposeAsync();
        var before = File.ReadAllBytes(_database.File);

        Assert.Equal(1, (await CommandProcess.RunAsync(_database, "erase", "--visitor", "a", "--force")).Code);
        Assert.Equal(before, File.ReadAllBytes(Assert.Single(Files)));
    }

    [Fact]
    public async Task On_a_server_neither_a_command_nor_the_source_of_a_copy_gets_tables()
    {
        await using var server = await PostgreSqlTestDatabase.NewDatabaseAsync();

        var erase = await CommandProcess.RunAsync(server, "erase", "--visitor", "a", "--force");
        var copy = await CommandProcess.RunAsync(_database, "copy", "--from", server.ConnectionString, "--from-store", "postgresql");

        Assert.Equal((1, 1), (erase.Code, copy.Code));
        Assert.All([erase.Printed, copy.Printed], printed => Assert.Contains("no analytics store in PostgreSQL at", printed));
        Assert.Null(await server.TextAsync("SELECT nspname::text FROM pg_namespace WHERE nspname = 'analytics'"));
        Assert.Empty(Files);
    }
}
