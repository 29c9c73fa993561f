using Npgsql;

namespace CookieConsent.Analytics.Tests.PostgreSql;

/// <summary>A schema of its own, or a whole database for an app that is only given a connection string.</summary>
public sealed class PostgreSqlTestDatabase(string connectionString, string schema, Func<Task> drop) : TestDatabase
{
    public override string ConnectionString => connectionString;

    public string Schema => schema;

    public static PostgreSqlTestDatabase NewSchema()
    {
        var (shared, name) = (PostgreSqlServer.Shared.ConnectionString, $"test_{Guid.NewGuid():N}");
        return new($"{shared};Timeout=60", name, () => PostgreSqlServer.RunSqlAsync(shared, $"DROP SCHEMA IF EXISTS {name} CASCADE"));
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
