namespace CookieConsent.Analytics.Tests.ClickHouse;

public sealed class ClickHouseTestDatabase(ClickHouseServer server, string connectionString) : TestDatabase
{
    public override string ConnectionString => connectionString;

    public string Name => ClickHouseServer.At(connectionString).Setting("Database")!;

    /// <param name="server">Where the database will be.</param>
    /// <param name="changes">Keywords that replace those of the server's connection string.</param>
    public static async Task<TestDatabase> CreateAsync(ClickHouseServer server, string changes = "") =>
        new ClickHouseTestDatabase(server, $"{await server.CreateDatabaseAsync()};{changes}");

    public override void Use(AnalyticsOptions options) => options.UseClickHouse(connectionString);

    /// <summary>Runs SQL on each server behind the store's back. <c>db.</c> stands for this database.</summary>
    public Task<string[]> RunOnAllAsync(string sql) => server.RunOnAllAsync(sql.Replace("db.", $"{Name}.", StringComparison.Ordinal));

    protected override Task DropAsync() => server.DropDatabaseAsync(connectionString);
}
