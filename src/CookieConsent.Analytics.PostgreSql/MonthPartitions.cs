using System.Collections.Concurrent;
using System.Globalization;
using Npgsql;

namespace CookieConsent.Analytics.PostgreSql;

/// <summary>The partition that holds one month of events, in UTC.</summary>
internal readonly record struct Month(DateTimeOffset Start)
{
    private const string NameFormat = "'events_'yyyy_MM";

    public long From => Start.ToUnixTimeMilliseconds();

    public long To => Start.AddMonths(1).ToUnixTimeMilliseconds();

    public string Table => Start.ToString(NameFormat, CultureInfo.InvariantCulture);

    public static Month Of(long instant)
    {
        var time = DateTimeOffset.FromUnixTimeMilliseconds(instant);
        return new Month(new DateTimeOffset(time.Year, time.Month, 1, 0, 0, 0, TimeSpan.Zero));
    }

    public static Month? Parse(string table) =>
        DateTimeOffset.TryParseExact(table, NameFormat, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var start) ? new Month(start) : null;
}

/// <summary>Makes each month's partition when its first event comes.</summary>
internal sealed class MonthPartitions(PostgreSqlDatabase database)
{
    private readonly ConcurrentDictionary<Month, bool> _known = new();

    public void Forget() => _known.Clear();

    public async Task<List<Month>> ListAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var tables = await connection.Command("SELECT tablename::text FROM pg_tables WHERE schemaname = $1", database.SchemaName)
            .ListAsync(row => Month.Parse(row.GetString(0)), cancellation);
        return [.. tables.OfType<Month>()];
    }

    public async Task EnsureAsync(NpgsqlConnection connection, IEnumerable<Month> months, CancellationToken cancellation)
    {
        foreach (var month in months.Where(month => !_known.ContainsKey(month)))
        {
            await using var transaction = await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted, cancellation);
            await connection.Command("SELECT pg_advisory_xact_lock($1)", database.LockKey("schema")).RunAsync(cancellation);
            if (!(await ListAsync(connection, cancellation)).Contains(month))
            {
                // Attaching waits for no reader, where PARTITION OF would wait for a long export.
                await connection.Command(FormattableString.Invariant($"""
                    CREATE TABLE {database.Schema}.{month.Table} (LIKE {database.Schema}.events);
                    ALTER TABLE {database.Schema}.{month.Table} REPLICA IDENTITY FULL;
                    ALTER TABLE {database.Schema}.events ATTACH PARTITION {database.Schema}.{month.Table} FOR VALUES FROM ({month.From}) TO ({month.To});
                    """)).RunAsync(cancellation);
            }

            await transaction.CommitAsync(cancellation);
            _known[month] = true;
        }
    }
}
