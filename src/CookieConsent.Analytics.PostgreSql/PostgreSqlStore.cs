using CookieConsent.Analytics.Storage;
using Npgsql;

namespace CookieConsent.Analytics.PostgreSql;

/// <summary>The store for several app instances.</summary>
internal sealed class PostgreSqlStore(PostgreSqlDatabase database) : IAnalyticsStore
{
    private readonly PostgreSqlEvents _events = new(database);
    private readonly string _documents = $"{database.Schema}.documents";

    public string Description => database.Description;

    /// <summary>Bad values and broken constraints. A missing partition is a check violation too, but names no constraint.</summary>
    public static bool BlamesData(Exception exception) => exception is System.Text.EncoderFallbackException
        or PostgresException { SqlState: ['2', '2' or '3', ..] }
            and not PostgresException { SqlState: PostgresErrorCodes.CheckViolation, ConstraintName: null };

    public bool IsCausedByData(Exception exception) => BlamesData(exception);

    public Task<bool> ExistsAsync(CancellationToken cancellation) => database.ExistsAsync(cancellation);

    public Task<int> MigrateAsync(CancellationToken cancellation) => database.MigrateAsync(cancellation);

    public Task<int> AppendAsync(IReadOnlyList<AnalyticsEvent> events, CancellationToken cancellation) => _events.AppendAsync(events, cancellation);

    public IAsyncEnumerable<AnalyticsEvent> ReadAsync(EventQuery query, EventOrder order, CancellationToken cancellation) =>
        _events.ReadAsync(query, order, cancellation);

    public Task<long> CountAsync(EventQuery query, CancellationToken cancellation) => _events.CountAsync(query, cancellation);

    public Task<long> DeleteAsync(EventQuery query, CancellationToken cancellation) => _events.DeleteAsync(query, cancellation);

    public Task<long> AnonymizeAsync(EventQuery query, CancellationToken cancellation) => _events.AnonymizeAsync(query, cancellation);

    public async Task<Dictionary<long, long>> ReadChangesAsync(long firstHour, long lastHour, CancellationToken cancellation)
    {
        await using var connection = await database.OpenAsync(cancellation);
        var rows = await connection.Command($"SELECT hour, count FROM {database.Schema}.changes WHERE hour BETWEEN $1 AND $2", firstHour, lastHour)
            .ListAsync(row => (row.GetInt64(0), row.GetInt64(1)), cancellation);
        return rows.ToDictionary();
    }

    public async Task<List<StoredDocument>> ReadDocumentsAsync(string kind, KeyRange keys, CancellationToken cancellation)
    {
        await using var connection = await database.OpenAsync(cancellation);
        return await connection
            .Command($"SELECT key, content FROM {_documents} WHERE kind = $1 AND key BETWEEN $2 AND $3 ORDER BY key", kind, keys.First, keys.Last)
            .ListAsync(row => new StoredDocument(row.GetString(0), row.GetFieldValue<byte[]>(1)), cancellation);
    }

    public Task WriteDocumentAsync(string kind, string key, byte[] content, CancellationToken cancellation) =>
        RunAsync($"INSERT INTO {_documents} VALUES ($1, $2, $3) ON CONFLICT (kind, key) DO UPDATE SET content = excluded.content",
            [kind, key, content], cancellation);

    public async Task<byte[]> AddDocumentAsync(string kind, string key, byte[] content, CancellationToken cancellation)
    {
        await RunAsync($"INSERT INTO {_documents} VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", [kind, key, content], cancellation);
        return (await ReadDocumentsAsync(kind, KeyRange.Only(key), cancellation)).FirstOrDefault()?.Content ?? content;
    }

    public Task DeleteDocumentsAsync(string kind, KeyRange keys, CancellationToken cancellation) =>
        RunAsync($"DELETE FROM {_documents} WHERE kind = $1 AND key BETWEEN $2 AND $3", [kind, keys.First, keys.Last], cancellation);

    public Task<IAsyncDisposable?> TryLockAsync(CancellationToken cancellation) => PostgreSqlLock.TryTakeAsync(database, cancellation);

    public void Dispose() => database.Dispose();

    private async Task RunAsync(string sql, object[] values, CancellationToken cancellation)
    {
        await using var connection = await database.OpenAsync(cancellation);
        await connection.Command(sql, values).RunAsync(cancellation);
    }
}
