using CookieConsent.Analytics.Storage;
using Npgsql;

namespace CookieConsent.Analytics.PostgreSql;

/// <summary>The tables, and the steps that bring older ones up to date. A step that has been released never changes.</summary>
internal static class PostgreSqlSchema
{
    private static string[] Steps(string schema) =>
    [
        $"""
        CREATE TABLE {schema}.events (
            id uuid NOT NULL, time bigint NOT NULL, status integer NOT NULL, anonymous boolean NOT NULL,
            type text NOT NULL, name text, visitor text COLLATE "C", session text, user_id text,
            host text, path text, route text, query text, method text, referrer text, source text,
            utm_source text, utm_medium text, utm_campaign text, utm_term text, utm_content text,
            device text, browser text, os text, language text, country text,
            ip_address text, user_agent text, properties text
        ) PARTITION BY RANGE (time);
        CREATE INDEX events_by_time ON {schema}.events (time);

        -- A unique index on the events would have to hold the time, and a retry's time differs.
        CREATE TABLE {schema}.event_ids (id uuid PRIMARY KEY, time bigint NOT NULL);

        CREATE TABLE {schema}.changes (hour bigint PRIMARY KEY, count bigint NOT NULL);

        CREATE TABLE {schema}.documents (
            kind text COLLATE "C", key text COLLATE "C", content bytea NOT NULL, PRIMARY KEY (kind, key)
        );
        """,
    ];

    /// <summary>Changes nothing when the tables are current, so a role that may only read gets through.</summary>
    public static async Task<int> MigrateAsync(PostgreSqlDatabase database, NpgsqlConnection connection, CancellationToken cancellation)
    {
        var steps = Steps(database.Schema);
        var version = await VersionAsync(database, connection, cancellation);
        if (version < steps.Length)
        {
            await using var transaction = await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted, cancellation);
            await connection.Command("SELECT pg_advisory_xact_lock($1)", database.LockKey("schema")).RunAsync(cancellation);

            // IF NOT EXISTS would still need the right to create schemas, which the owner of a prepared one may lack.
            if (!await connection.Command("SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = $1)", database.SchemaName).ScalarAsync<bool>(cancellation))
            {
                await connection.Command($"CREATE SCHEMA {database.Schema}").RunAsync(cancellation);
            }

            await connection.Command($"CREATE TABLE IF NOT EXISTS {database.Schema}.analytics_schema (version integer PRIMARY KEY)").RunAsync(cancellation);
            for (version = await VersionAsync(database, connection, cancellation); version < steps.Length; version++)
            {
                await connection.Command(steps[version]).RunAsync(cancellation);
                await connection.Command($"INSERT INTO {database.Schema}.analytics_schema VALUES ($1)", version + 1).RunAsync(cancellation);
            }

            await transaction.CommitAsync(cancellation);
        }

        return version == steps.Length
            ? version
            : throw new NewerSchemaException(version, steps.Length);
    }

    public static async Task<int> VersionAsync(PostgreSqlDatabase database, NpgsqlConnection connection, CancellationToken cancellation)
    {
        const string Exists = "SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'analytics_schema')";
        return await connection.Command(Exists, database.SchemaName).ScalarAsync<bool>(cancellation)
            ? await connection.Command($"SELECT coalesce(max(version), 0) FROM {database.Schema}.analytics_schema").ScalarAsync<int>(cancellation)
            : 0;
    }
}
