namespace CookieConsent.ViewCounts.Tests;

[Trait("Needs", "Server")]
public sealed class MariaDbViewsTests : ViewsSuite
{
    private readonly string _database = MariaDbServer.Shared.CreateDatabase();

    protected override bool IgnoresCase => true;

    protected override string RefuseCapitalsStatement => "ALTER TABLE PostViews ADD CHECK (CAST(Visitor AS BINARY) <> 'SAME')";

    [Fact]
    public Task A_batch_keeps_what_another_writer_counts_meanwhile() => WriteInTheMiddleOfABatchAsync();

    [Fact]
    public async Task Collections_that_differ_only_in_accents_are_one()
    {
        var view = Views.For(First);
        Assert.Equal(ViewResult.Counted, await view.Collection("cafe").Visitor("rene").RecordAsync(Token));
        Assert.Equal(ViewResult.Counted, await view.Collection("café").Visitor("Rene").RecordAsync(Token));

        Assert.Equal((2, 1), (await view.Collection("café").CountAsync(Token), await view.Collection("cafe").Unique().CountAsync(Token)));
    }

    protected override Task<Action<DbContextOptionsBuilder>> CreateDatabaseAsync() => Task.FromResult<Action<DbContextOptionsBuilder>>(
        options => options.UseMySql(_database, new MariaDbServerVersion(MariaDbServer.Version)));

    protected override string InDialect(string sql) => sql.Replace('"', '`');

    protected override Task DropAsync()
    {
        MariaDbServer.Shared.DropDatabase(_database);
        return Task.CompletedTask;
    }
}
