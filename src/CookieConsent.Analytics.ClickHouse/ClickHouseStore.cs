using CookieConsent.Analytics.Storage;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.ClickHouse;

/// <summary>The store for a cluster.</summary>
internal sealed class ClickHouseStore : IAnalyticsStore
{
    private const int StringTooLarge = 131;
    private const int ThrownByFunction = 395;
    private const int ViolatedConstraint = 469;

    private readonly ClickHouseDatabase _database;
    private readonly ClickHouseEvents _events;
    private readonly ClickHouseDocuments _documents;
    private readonly ILogger _logger;

    public ClickHouseStore(ClickHouseSettings settings, ILogger logger)
    {
        _logger = logger;
        _database = new ClickHouseDatabase(settings);
        _events = new ClickHouseEvents(_database);
        _documents = new ClickHouseDocuments(_database);
        Description =
            $"ClickHouse at {string.Join(", ", settings.Servers.Select(server => server.Authority))}, database {settings.Database}, as {settings.User}";
    }

    public string Description { get; }

    /// <summary>Scans may take long, but a server that hangs must not hold the writer: it has an outage to report, and a connection to replace.</summary>
    public TimeSpan WriterDeadline { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Not the app's clock, which may be a fake: the lease runs out by the server's.</summary>
    public TimeProvider LeaseTime { get; init; } = TimeProvider.System;

    public async Task<bool> ExistsAsync(CancellationToken cancellation) =>
        (await _database.TablesAsync(_database.Entry, cancellation)).Contains("analytics_schema");

    public Task<int> MigrateAsync(CancellationToken cancellation) => _database.MigrateAsync(cancellation);

    public Task<int> AppendAsync(IReadOnlyList<AnalyticsEvent> events, CancellationToken cancellation) =>
        RunForWriterAsync(token => _events.AppendAsync(events, token), cancellation);

    public bool IsCausedByData(Exception exception) =>
        exception is System.Text.EncoderFallbackException or ClickHouseException { Code: StringTooLarge or ThrownByFunction or ViolatedConstraint };

    public IAsyncEnumerable<AnalyticsEvent> ReadAsync(EventQuery query, EventOrder order, CancellationToken cancellation) =>
        _events.ReadAsync(query, order, cancellation);

    public Task<long> CountAsync(EventQuery query, CancellationToken cancellation) => RunAsync(() => _events.CountAsync(query, cancellation), cancellation);

    public Task<long> DeleteAsync(EventQuery query, CancellationToken cancellation) => RunAsync(() => _events.DeleteAsync(query, cancellation), cancellation);

    public Task<long> AnonymizeAsync(EventQuery query, CancellationToken cancellation) =>
        RunAsync(() => _events.AnonymizeAsync(query, cancellation), cancellation);

    public Task<Dictionary<long, long>> ReadChangesAsync(long firstHour, long lastHour, CancellationToken cancellation) =>
        RunAsync(() => _events.ReadChangesAsync(firstHour, lastHour, cancellation), cancellation);

    public Task<List<StoredDocument>> ReadDocumentsAsync(string kind, KeyRange keys, CancellationToken cancellation) =>
        RunAsync(() => _documents.ReadAsync(kind, keys, cancellation), cancellation);

    public Task WriteDocumentAsync(string kind, string key, byte[] content, CancellationToken cancellation) =>
        RunAsync(() => _documents.WriteAsync(kind, key, content, cancellation), cancellation);

    public Task<byte[]> AddDocumentAsync(string kind, string key, byte[] content, CancellationToken cancellation) =>
        RunForWriterAsync(token => _documents.AddAsync(kind, key, content, token), cancellation);

    public Task DeleteDocumentsAsync(string kind, KeyRange keys, CancellationToken cancellation) =>
        RunAsync(() => _documents.DeleteAsync(kind, keys, cancellation), cancellation);

    public Task<IAsyncDisposable?> TryLockAsync(CancellationToken cancellation) =>
        RunAsync(() => ClickHouseLease.TryTakeAsync(_database, _logger, LeaseTime, cancellation), cancellation);

    public void Dispose() => _database.Dispose();

    private async Task<T> RunForWriterAsync<T>(Func<CancellationToken, Task<T>> work, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(WriterDeadline);
        try
        {
            return await RunAsync(() => work(deadline.Token), deadline.Token);
        }
        catch (OperationCanceledException exception) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException("ClickHouse did not answer in time.", exception);
        }
    }

    private async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        T result = default!;
        await RunAsync(async () => { result = await work(); }, cancellation);
        return result;
    }

    private async Task RunAsync(Func<Task> work, CancellationToken cancellation)
    {
        await _database.ReadyAsync(cancellation);
        try
        {
            await work();
        }
        catch (ClickHouseException exception) when (!IsCausedByData(exception))
        {
            // The tables may be gone.
            _database.Forget();
            throw;
        }
    }
}
