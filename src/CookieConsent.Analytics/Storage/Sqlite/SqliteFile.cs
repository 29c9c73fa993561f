using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CookieConsent.Analytics.Storage.Sqlite;

/// <summary>The database file, and the connections to it: one that writes and a few that read.</summary>
internal sealed class SqliteFile : IDisposable
{
    private const string DefaultPath = "App_Data/analytics.db";
    private const int MaxIdleReaders = 4;

    private readonly string _connectionString;
    private readonly Lock _writing = new();
    private readonly ConcurrentBag<SqliteSession> _readers = [];
    private SqliteSession? _writer;
    private (long Length, DateTime Written) _stamp;
    private (long Hour, long Changes) _newest;
    private volatile bool _isMigrated;
    private volatile int _generation;

    /// <exception cref="ArgumentException">The setting is neither a SQLite connection string nor a path.</exception>
    public SqliteFile(string? setting, string contentRoot)
    {
        setting = string.IsNullOrWhiteSpace(setting) ? DefaultPath : setting.Trim();
        var settings = setting.Contains('=', StringComparison.Ordinal) ? new SqliteConnectionStringBuilder(setting) : new() { DataSource = setting };
        if (settings.DataSource is "" or ":memory:" || settings.Mode == SqliteOpenMode.Memory)
        {
            throw new ArgumentException("it must name a file, as in 'Data Source=App_Data/analytics.db'.");
        }

        settings.DataSource = Path = System.IO.Path.GetFullPath(settings.DataSource.Replace('\\', '/'), contentRoot);
        IsDefault = Path == System.IO.Path.GetFullPath(DefaultPath, contentRoot);
        settings.Pooling = false;
        settings.Cache = SqliteCacheMode.Private;
        _connectionString = settings.ToString();
    }

    /// <summary>A statement has met a damaged page.</summary>
    public event Action<Exception>? Damaged;

    /// <summary>The file was deleted, or another was moved or copied into its place.</summary>
    public event Action? Replaced;

    public string Path { get; }

    public bool IsDefault { get; }

    public long Length => StampOf(Path).Length;

    public bool HasTables() => File.Exists(Path) && Watched(SqliteInspection.HasTables, _connectionString);

    /// <inheritdoc cref="SqliteInspection.FindDamage"/>
    public string? FindDamage(bool isThorough, CancellationToken cancellation) =>
        File.Exists(Path) ? SqliteInspection.FindDamage(_connectionString, isThorough, cancellation) : null;

    /// <summary>Open connections would go on using a file that is gone, or pages that they have cached, and call that stored.</summary>
    public void CloseIfChanged()
    {
        // Whoever holds the lock has just looked.
        if (!_writing.TryEnter())
        {
            return;
        }

        try
        {
            if (_writer is not null && (!File.Exists(Path) || _writer.HasMoved))
            {
                Replaced?.Invoke();
                Abandon(_writer);
            }
            else if (_writer is not null && StampOf(Path) != _stamp)
            {
                // Mostly this is another process's checkpoint, but it may be a copy over the file.
                Close();
            }
        }
        finally
        {
            _writing.Exit();
        }
    }

    public T Write<T>(Func<SqliteSession, T> work)
    {
        lock (_writing)
        {
            CloseIfChanged();
            try
            {
                var result = work(_writer ??= OpenWriter());
                (_stamp, _newest) = (StampOf(Path), SqliteEvents.NewestChanges(_writer));
                return result;
            }
            catch (Exception exception) when (!_isMigrated || exception is not SqliteException { SqliteErrorCode: raw.SQLITE_CONSTRAINT })
            {
                NoteDamage(exception);

                // The file may have been replaced or mended meanwhile, which only a new connection sees.
                Close(keepReading: File.Exists(Path));
                throw;
            }
        }
    }

    public void Write(Action<SqliteSession> work) => Write(session =>
    {
        work(session);
        return true;
    });

    public T Read<T>(Func<SqliteSession, T> work) => Stream<T>(session => [work(session)]).Single();

    /// <summary>Keeps a connection for as long as the rows are being read. One that fails or is left halfway is closed.</summary>
    public IEnumerable<T> Stream<T>(Func<SqliteSession, IEnumerable<T>> work)
    {
        CloseIfChanged();
        if (!_isMigrated)
        {
            Write(SqliteSchema.Migrate);
        }

        var generation = _generation;
        SqliteSession? session = _readers.TryTake(out var idle) ? idle : new SqliteSession(_connectionString);
        try
        {
            using var rows = Watched(work, session).GetEnumerator();
            while (Watched(static rows => rows.MoveNext(), rows))
            {
                yield return rows.Current;
            }

            if (_readers.Count < MaxIdleReaders && generation == _generation)
            {
                _readers.Add(session);
                session = null;
            }
        }
        finally
        {
            session?.Dispose();
        }
    }

    public void Dispose()
    {
        lock (_writing)
        {
            Close();
        }
    }

    private static (long Length, DateTime Written) StampOf(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc) : default;

    private TResult Watched<T, TResult>(Func<T, TResult> read, T source)
    {
        try
        {
            return read(source);
        }
        catch (SqliteException exception)
        {
            NoteDamage(exception);
            throw;
        }
    }

    private void NoteDamage(Exception exception)
    {
        if (SqliteInspection.IsDamage(exception))
        {
            Damaged?.Invoke(exception);
        }
    }

    /// <summary>
    /// SQLite leaves the log of a file that has moved, and would apply it to the next file at that path, which ruins it.
    /// So the log is emptied into the old file. If the one at the path still has content, another process has started a new one.
    /// </summary>
    private void Abandon(SqliteSession writer)
    {
        try
        {
            writer.EmptyLog();
        }
        catch (SqliteException exception)
        {
            NoteDamage(exception);
        }
        finally
        {
            Close();
        }

        if (new FileInfo($"{Path}-wal") is { Exists: true, Length: 0 } log)
        {
            log.Delete();
            File.Delete($"{Path}-shm");
        }
    }

    /// <param name="keepReading">Whether the tables are still there, so that reports need not wait for a write to succeed.</param>
    private void Close(bool keepReading = false)
    {
        _isMigrated &= keepReading;
        _generation++;
        while (_readers.TryTake(out var reader))
        {
            reader.Dispose();
        }

        _writer?.Dispose();
        _writer = null;
    }

    private SqliteSession OpenWriter()
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(Path)!);
        if (IsDefault)
        {
            GitIgnore.Add(Path);
        }

        _writer = new SqliteSession(_connectionString);

        // Browsers' ids are random, so each insert touches another page of their index.
        _writer.RunScript("PRAGMA cache_size = -32000; PRAGMA wal_autocheckpoint = 8000;");
        SqliteSchema.Migrate(_writer);
        _isMigrated = true;
        if (SqliteEvents.NewestChanges(_writer).CompareTo(_newest) < 0)
        {
            _newest = default;
            Replaced?.Invoke();
        }

        return _writer;
    }
}
