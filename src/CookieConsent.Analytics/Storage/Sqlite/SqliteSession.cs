using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CookieConsent.Analytics.Storage.Sqlite;

/// <summary>One open connection, used by one thread at a time.</summary>
internal sealed class SqliteSession : IDisposable
{
    public const int BusyMilliseconds = 3000;

    private const string Library = "e_sqlite3";
    private const int HasMovedRequest = 20;

    private readonly SqliteConnection _connection;

    public SqliteSession(string connectionString)
    {
        _connection = new SqliteConnection(connectionString);
        try
        {
            _connection.Open();
            raw.sqlite3_busy_timeout(Handle, BusyMilliseconds);
            UseWriteAheadLog();

            // FULL, so that a commit survives a power cut. Deleted content is overwritten, as erasure and the salts need.
            RunScript("PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 67108864;");
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    /// <summary>The rows that the last statement changed.</summary>
    public int Changes => raw.sqlite3_changes(Handle);

    /// <summary>Whether the path no longer leads to the file that is open. An app that brings another build of SQLite cannot ask.</summary>
    public bool HasMoved => raw.GetNativeLibraryName() == Library
        && FileControl(Handle, 0, HasMovedRequest, out var hasMoved) == raw.SQLITE_OK
        && hasMoved != 0;

    private sqlite3 Handle => _connection.Handle!;

    public SqliteStatement Prepare(string sql, params ReadOnlySpan<object> values)
    {
        var statement = new SqliteStatement(Handle, sql);
        statement.BindAll(values);
        return statement;
    }

    public void Run(string sql, params ReadOnlySpan<object> values)
    {
        using var statement = Prepare(sql, values);
        statement.Run();
    }

    public long Scalar(string sql, params ReadOnlySpan<object> values)
    {
        using var statement = Prepare(sql, values);
        return statement.Step() ? statement.Number(0) : 0;
    }

    public void RunScript(string sql) => SqliteException.ThrowExceptionForRC(raw.sqlite3_exec(Handle, sql), Handle);

    public void InTransaction(Action work)
    {
        RunScript("BEGIN IMMEDIATE");
        try
        {
            work();
            RunScript("COMMIT");
        }
        finally
        {
            // After some errors, such as a full disk, SQLite has already rolled back.
            if (raw.sqlite3_get_autocommit(Handle) == 0)
            {
                raw.sqlite3_exec(Handle, "ROLLBACK");
            }
        }
    }

    /// <summary>
    /// The write-ahead log still holds what was deleted. Emptying it holds up all writers, so it gives up soon on a long reader,
    /// and then later writes overwrite the log.
    /// </summary>
    public void EmptyLog()
    {
        raw.sqlite3_busy_timeout(Handle, 300);
        try
        {
            RunScript("PRAGMA wal_checkpoint(TRUNCATE)");
        }
        finally
        {
            raw.sqlite3_busy_timeout(Handle, BusyMilliseconds);
        }
    }

    public void Dispose() => _connection.Dispose();

    /// <summary>The wrapper lacks this call, and .NET cannot tell one file from another at the same path.</summary>
    [DllImport(Library, EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int FileControl(SafeHandle connection, nint database, int request, out int answer);

    /// <summary>Two processes that switch a new file at once are told that it is busy without the usual wait.</summary>
    private void UseWriteAheadLog()
    {
        var deadline = Environment.TickCount64 + BusyMilliseconds;
        int result;
        while ((result = raw.sqlite3_exec(Handle, "PRAGMA journal_mode = WAL")) == raw.SQLITE_BUSY && Environment.TickCount64 < deadline)
        {
            Thread.Sleep(20);
        }

        SqliteException.ThrowExceptionForRC(result, Handle);
    }
}
