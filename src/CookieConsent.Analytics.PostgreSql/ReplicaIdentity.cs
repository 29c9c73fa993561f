using Npgsql;

namespace CookieConsent.Analytics.PostgreSql;

/// <summary>
/// A table in a publication refuses updates and deletes unless it has a replica identity, and events have no primary key to serve
/// as one. This is no step of the schema: a new version would shut out instances that have yet to be updated, or may only read.
/// </summary>
internal static class ReplicaIdentity
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    /// <summary>Gives one to each table of events that has none, if the schema is published.</summary>
    public static async Task EnsureAsync(PostgreSqlDatabase database, NpgsqlConnection connection, CancellationToken cancellation)
    {
        const string Lacking = """
            SELECT relid::text FROM pg_partition_tree($1::regclass) JOIN pg_class ON oid = relid
            WHERE (relreplident = 'n' OR relreplident = 'd' AND NOT EXISTS (SELECT FROM pg_index WHERE indrelid = relid AND indisprimary))
                AND EXISTS (SELECT FROM pg_publication_tables WHERE schemaname = $2)
            """;
        var tables = await connection.Command(Lacking, $"{database.Schema}.events", database.SchemaName)
            .ListAsync(row => row.GetString(0), cancellation);
        foreach (var table in tables)
        {
            while (!await TrySetAsync(connection, table, cancellation))
            {
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    /// <summary>It needs the whole table for a moment. Writers queue behind it, so it does not wait for a long read to end.</summary>
    private static async Task<bool> TrySetAsync(NpgsqlConnection connection, string table, CancellationToken cancellation)
    {
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        try
        {
            await connection.Command($"SET LOCAL lock_timeout = '1s'; ALTER TABLE IF EXISTS {table} REPLICA IDENTITY FULL")
                .RunAsync(cancellation);
            await transaction.CommitAsync(cancellation);
            return true;
        }
        catch (PostgresException exception) when (exception.SqlState is PostgresErrorCodes.LockNotAvailable)
        {
            return false;
        }
    }
}
