using Npgsql;

namespace CookieConsent.Analytics.Tests.PostgreSql;

/// <summary>A schema of its own, or a whole database for an app that is only given a connection string.</summary>
public sealed class PostgreSqlTestDatabase(string connectionString, string schema, Func<Task> drop) : TestDatabase
{
    public override string ConnectionString => connectionString;

    public string Schema => schema;

    /// <param name="pooler">The connection string of a pooler in front of the shared server.</param>
    public static PostgreSqlTestDatabase NewSchema(string? pooler = null)
    {
        var (shared, name) = (PostgreSqlServer.Shared.ConnectionString, $"test_{Guid.NewGuid():N}");
        return new(
            $"{pooler ?? shared};Timeout=60", name, () => PostgreSqlServer.RunSqlAsync(shared, $"DROP SCHEMA IF EXISTS {name} CASCADE"));
    }

    public static async Task<PostgreSqlTestDatabase> NewDatabaseAsync()
    {
        var created = await PostgreSqlServer.Shared.CreateDatabaseAsync();
        return new(created, "analytics", () => PostgreSqlServer.Shared.DropDatabaseAsync(created));
    }

    public override void Use(AnalyticsOptions options) => options.UsePostgreSql(connectionString, schema);

    public Task RunAsync(string sql) => PostgreSqlServer.RunSqlAsync(connectionString, sql);

    public async Task<string?> TextAsync(string sql)
    {
        await using var source = NpgsqlDataSource.Create(connectionString);
        await using var command = source.CreateCommand(sql);
        return await command.ExecuteScalarAsync() as string;
    }

    protected override Task DropAsync() => drop();
}
