using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CookieConsent.Analytics.Storage.Sqlite;

/// <summary>The default store: one file, which the processes of one machine can share. SQLite has no asynchronous calls.</summary>
internal sealed class SqliteStore(SqliteFile file) : IAnalyticsStore
{
    private const string DocumentsInRange = "documents WHERE kind = ? AND key BETWEEN ? AND ?";

    public string Description => $"SQLite at {file.Path}";

    public SqliteFile File => file;

    public Task<bool> ExistsAsync(CancellationToken cancellation) => Task.FromResult(file.HasTables());

    public Task<int> MigrateAsync(CancellationToken cancellation) => Task.FromResult(file.Write(SqliteSchema.Migrate));

    public Task<int> AppendAsync(IReadOnlyList<AnalyticsEvent> events, CancellationToken cancellation) =>
        Task.FromResult(file.Write(session => SqliteEvents.Append(session, events)));

    public bool IsCausedByData(Exception exception) =>
        exception is SqliteException { SqliteErrorCode: raw.SQLITE_CONSTRAINT or raw.SQLITE_TOOBIG or raw.SQLITE_MISMATCH };

    public async IAsyncEnumerable<AnalyticsEvent> ReadAsync(EventQuery query, EventOrder order, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var read in file.Stream(session => SqliteEvents.Read(session, query, order)))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return read;
        }
    }

    public Task<long> CountAsync(EventQuery query, CancellationToken cancellation) => Task.FromResult(file.Read(session => SqliteEvents.Count(session, query)));

    public Task<long> DeleteAsync(EventQuery query, CancellationToken cancellation) =>
        ChangeAsync("DELETE FROM events", query, affectsReports: true, cancellation);

    public Task<long> AnonymizeAsync(EventQuery query, CancellationToken cancellation) =>
        ChangeAsync("UPDATE events SET ip_address = NULL, user_agent = NULL", query with { WithClientDetails = true }, affectsReports: false, cancellation);

    public Task<Dictionary<long, long>> ReadChangesAsync(long firstHour, long lastHour, CancellationToken cancellation) => Task.FromResult(file.Read(session =>
    {
        using var rows = session.Prepare("SELECT hour, count FROM changes WHERE hour BETWEEN ? AND ?", firstHour, lastHour);
        Dictionary<long, long> changes = [];
        while (rows.Step())
        {
            changes[rows.Number(0)] = rows.Number(1);
        }

        return changes;
    }));

    public Task<List<StoredDocument>> ReadDocumentsAsync(string kind, KeyRange keys, CancellationToken cancellation) =>
        Task.FromResult(file.Read(session => ReadDocuments(session, kind, keys)));

    public Task WriteDocumentAsync(string kind, string key, byte[] content, CancellationToken cancellation)
    {
        file.Write(session => session.Run("INSERT OR REPLACE INTO documents VALUES (?, ?, ?)", kind, key, content));
        return Task.CompletedTask;
    }

    public Task<byte[]> AddDocumentAsync(string kind, string key, byte[] content, CancellationToken cancellation) => Task.FromResult(file.Write(session =>
    {
        session.Run("INSERT OR IGNORE INTO documents VALUES (?, ?, ?)", kind, key, content);
        return ReadDocuments(session, kind, KeyRange.Only(key)).FirstOrDefault()?.Content ?? content;
    }));

    public Task DeleteDocumentsAsync(string kind, KeyRange keys, CancellationToken cancellation)
    {
        file.Write(session =>
        {
            session.Run($"DELETE FROM {DocumentsInRange}", kind, keys.First, keys.Last);
            if (session.Changes > 0)
            {
                session.EmptyLog();
            }
        });
        return Task.CompletedTask;
    }

    /// <summary>A lock on a file beside the database, which the system releases when its process ends.</summary>
    public Task<IAsyncDisposable?> TryLockAsync(CancellationToken cancellation)
    {
        file.Write(SqliteSchema.Migrate);
        try
        {
            return Task.FromResult<IAsyncDisposable?>(new FileStream($"{file.Path}-upkeep", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
        }
        catch (IOException) when (Path.Exists($"{file.Path}-upkeep"))
        {
            return Task.FromResult<IAsyncDisposable?>(null);
        }
    }

    public void Dispose() => file.Dispose();

    private static List<StoredDocument> ReadDocuments(SqliteSession session, string kind, KeyRange keys)
    {
        using var rows = session.Prepare($"SELECT key, content FROM {DocumentsInRange} ORDER BY key", kind, keys.First, keys.Last);
        List<StoredDocument> documents = [];
        while (rows.Step())
        {
            documents.Add(new StoredDocument(rows.Text(0)!, rows.Bytes(1).ToArray()));
        }

        return documents;
    }

    private async Task<long> ChangeAsync(string statement, EventQuery query, bool affectsReports, CancellationToken cancellation)
    {
        var changed = 0L;
        while (file.Read(session => SqliteEvents.NextChunk(session, query)) is [.., var last] rows)
        {
            file.Write(session => SqliteEvents.Change(session, statement, rows, affectsReports));
            changed += rows.Count;
            query = query with { From = last.Time };

            // Another process can only poll for the lock, so it needs a gap to find.
            await Task.Delay(10, cancellation);
        }

        if (changed > 0)
        {
            file.Write(session => session.EmptyLog());
        }

        return changed;
    }
}
