using System.Text;
using CookieConsent.Analytics.Rollups;
using CookieConsent.Analytics.Storage;

namespace CookieConsent.Analytics.ClickHouse;

/// <summary>The SQL for documents. A document is its row with the highest version.</summary>
internal sealed class ClickHouseDocuments(ClickHouseDatabase database)
{
    /// <summary>A candidate's key is that of its document, followed by an id of this length.</summary>
    private const int CandidateIdLength = 32;

    private readonly ClickHouseClient _client = database.Client;

    public async Task<List<StoredDocument>> ReadAsync(string kind, KeyRange keys, CancellationToken cancellation)
    {
        var rows = await database.ListFromEachAsync(
            $"SELECT key, content, version FROM {database.Local("documents")} WHERE {Where(kind, keys)} ORDER BY version DESC LIMIT 1 BY key",
            row => (Document: new StoredDocument(row.ReadString(), row.ReadBlob()), Version: row.ReadInt64()),
            cancellation);
        var newest = rows.OrderByDescending(row => row.Version).Select(row => row.Document).DistinctBy(document => document.Key);
        return [.. newest.OrderBy(document => document.Key, StringComparer.Ordinal)];
    }

    public async Task WriteAsync(string kind, string key, byte[] content, CancellationToken cancellation)
    {
        var only = Where(kind, KeyRange.Only(key));
        var versions = await database.ListFromEachAsync(
            $"SELECT version FROM {database.Local("documents")} WHERE {only}", row => row.ReadInt64(), cancellation);
        var previous = versions.DefaultIfEmpty().Max();
        var version = Math.Max(previous + 1, DateTimeOffset.UtcNow.UtcTicks);
        await InsertAsync(database.All("documents"), kind, new StoredDocument(key, content), version, cancellation);

        // A day's old table may hold a visitor who has been erased, so it cannot wait for a merge.
        if (previous > 0 && kind == DayRollups.TableKind)
        {
            var month = key is [_, _, _, _, '-', _, _, ..] ? key[..7] : "";
            var partition = $"({ClickHouseClient.Literal(kind)}, {ClickHouseClient.Literal(month)})";
            await database.DropReplacedAsync("documents", partition, $"{only} AND version < {ClickHouseClient.Literal(version)}", cancellation);
        }
    }

    /// <summary>
    /// No insert can be made to fail on a key, but only one client can create a view of a given name. Each client inserts a candidate,
    /// and the view picks the winner's. The content must not be in the view itself: the server's logs keep SQL, and would keep a salt.
    /// </summary>
    public async Task<byte[]> AddAsync(string kind, string key, byte[] content, CancellationToken cancellation)
    {
        if (await ReadAsync(kind, KeyRange.Only(key), cancellation) is [var known])
        {
            return known.Content;
        }

        var claim = database.Local(ClaimPrefix(kind) + Convert.ToHexString(Encoding.UTF8.GetBytes(key)));
        var (table, candidate) = (database.Local("documents"), new StoredDocument($"{key}{Guid.NewGuid():N}", content));
        await InsertAsync(table, CandidateKind(kind), candidate, version: 1, cancellation);
        var pick = $"SELECT content FROM {table} WHERE {Where(CandidateKind(kind), KeyRange.Only(candidate.Key))}";
        await database.TryCreateAsync(database.Entry, $"CREATE VIEW {claim} AS {pick}", cancellation);

        // A power cut can take the winner's row and leave its view.
        var picked = await _client.ListAsync(database.Entry, $"SELECT content FROM {claim}", row => row.ReadBlob(), cancellation);
        var first = picked.FirstOrDefault(content);
        await WriteAsync(kind, key, first, cancellation);
        return first;
    }

    public async Task DeleteAsync(string kind, KeyRange keys, CancellationToken cancellation)
    {
        var prefix = ClaimPrefix(kind);
        foreach (var claim in (await database.TablesAsync(database.Entry, cancellation)).Where(name => name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            var key = Encoding.UTF8.GetString(Convert.FromHexString(claim[prefix.Length..]));
            if (string.CompareOrdinal(key, keys.First) >= 0 && string.CompareOrdinal(key, keys.Last) <= 0)
            {
                await _client.RunAsync(database.Entry, $"DROP TABLE IF EXISTS {database.Local(claim)}", cancellation);
            }
        }

        var candidates = Where(CandidateKind(kind), keys, $"substring(key, 1, length(key) - {CandidateIdLength})");
        var doomed = $"({Where(kind, keys)}) OR ({candidates})";
        if (await _client.NumberAsync(database.Entry, $"SELECT count() FROM {database.All("documents")} WHERE {doomed}", cancellation) > 0)
        {
            await database.MutateAsync("documents", $"DELETE WHERE {doomed}", cancellation);
        }
    }

    private static string ClaimPrefix(string kind) => $"claim_{Convert.ToHexString(Encoding.UTF8.GetBytes(kind))}_";

    private static string CandidateKind(string kind) => $"candidate:{kind}";

    private static string Where(string kind, KeyRange keys, string key = "key") =>
        $"kind = {ClickHouseClient.Literal(kind)} "
        + $"AND {key} >= {ClickHouseClient.Literal(keys.First)} AND {key} <= {ClickHouseClient.Literal(keys.Last)}";

    private Task InsertAsync(string table, string kind, StoredDocument document, long version, CancellationToken cancellation) =>
        _client.InsertAsync(
            database.Entry,
            table,
            row =>
            {
                row.Write(kind);
                row.Write(document.Key);
                row.Write(version);
                row.WriteBlob(document.Content);
            },
            cancellation);
}
