using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CookieConsent.Analytics.Storage.Sqlite;

/// <summary>Looks into a file without making or changing it, on a new connection that has nothing cached.</summary>
internal static class SqliteInspection
{
    public static bool IsDamage(Exception exception) =>
        exception is SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB };

    public static bool HasTables(string connectionString) => Ask(connectionString, SqliteSchema.ExistsSql, CancellationToken.None) != "0";

    /// <summary>SQLite's first complaint, or none. The thorough scan also compares each index with its table.</summary>
    public static string? FindDamage(string connectionString, bool isThorough, CancellationToken cancellation)
    {
        try
        {
            var answer = Ask(connectionString, isThorough ? "PRAGMA integrity_check(1)" : "PRAGMA quick_check(1)", cancellation);
            return answer == "ok" ? null : answer;
        }
        catch (SqliteException exception) when (IsDamage(exception))
        {
            return exception.Message;
        }
    }

    private static string? Ask(string connectionString, string sql, CancellationToken cancellation)
    {
        // A read-only connection would leave the -wal and -shm files behind.
        var settings = new SqliteConnectionStringBuilder(connectionString);
        settings.Mode = settings.Mode == SqliteOpenMode.ReadOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWrite;
        using var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        raw.sqlite3_busy_timeout(connection.Handle, SqliteSession.BusyMilliseconds);
        using var interrupt = cancellation.Register(() => raw.sqlite3_interrupt(connection.Handle));
        using var rows = new SqliteStatement(connection.Handle!, sql);
        return rows.Step() ? rows.Text(0) : null;
    }
}
