using CookieConsent.Analytics.Storage;

namespace CookieConsent.Analytics.ClickHouse;

/// <summary>The database on all its servers: its tables, and the steps that bring older ones up to date.</summary>
internal sealed class ClickHouseDatabase(ClickHouseSettings settings) : IDisposable
{
    private const int Version = 1;
    private const string Month = "toYYYYMM(toDateTime(intDiv(time, 1000), 'UTC'))";

    /// <summary>Each table's columns, its engine, and the key by which a cluster shards it.</summary>
    private static readonly (string Name, string Columns, string Engine, string Sharding)[] Tables =
    [
        (
            "events",
            """
            id String, time Int64, status Int32, anonymous UInt8,
            type String, name String, visitor String, session String, user_id String,
            host String, path String, route String, query String, method String, referrer String, source String,
            utm_source String, utm_medium String, utm_campaign String, utm_term String, utm_content String,
            device String, browser String, os String, language String, country String,
            ip_address String, user_agent String, properties String
            """,
            $"ReplacingMergeTree() PARTITION BY {Month} ORDER BY (time, id)",
            "cityHash64(if(visitor = '', id, visitor))"),
        ("event_ids", "id String, time Int64", $"ReplacingMergeTree() PARTITION BY {Month} ORDER BY id SETTINGS index_granularity = 256", "cityHash64(id)"),
        ("changes", "hour Int64, count Int64", "SummingMergeTree() ORDER BY hour", "cityHash64(hour)"),
        (
            "documents",
            "kind String, key String, version Int64, content String",
            "ReplacingMergeTree(version) PARTITION BY (kind, if(substring(key, 5, 1) = '-', substring(key, 1, 7), '')) "
                + "ORDER BY (kind, key) SETTINGS index_granularity = 1",
            "cityHash64(kind, key)"),
    ];

    private volatile bool _isMigrated;

    public ClickHouseClient Client { get; } = new(settings);

    /// <summary>The server that takes all inserts and scans, and passes them on to the shards.</summary>
    public Uri Entry => settings.Servers[0];

    public string Name => settings.Database;

    /// <summary>A table on one server.</summary>
    public string Local(string table) => $"`{settings.Database}`.{table}";

    /// <summary>A table across all shards.</summary>
    public string All(string table) => Local(settings.Cluster is null ? table : $"{table}_all");

    public Task ReadyAsync(CancellationToken cancellation) => _isMigrated ? Task.CompletedTask : MigrateAsync(cancellation);

    public void Forget() => _isMigrated = false;

    /// <summary>Each step is safe to repeat, since nothing can lock a cluster. The version is written last.</summary>
    public async Task<int> MigrateAsync(CancellationToken cancellation)
    {
        Client.Forget();
        await CheckClusterAsync(cancellation);
        foreach (var server in settings.Servers)
        {
            var tables = await TablesAsync(server, cancellation);
            var found = tables.Contains("analytics_schema")
                ? await Client.NumberAsync(server, $"SELECT max(version) FROM {Local("analytics_schema")}", cancellation)
                : 0;
            if (found > Version)
            {
                throw new NewerSchemaException(found, Version);
            }

            if (found < Version || (settings.Cluster is not null && !Tables.All(table => tables.Contains($"{table.Name}_all"))))
            {
                await CreateAsync(server, cancellation);
            }
        }

        _isMigrated = true;
        return Version;
    }

    /// <summary>An old server fails the whole list when a table is dropped meanwhile, as the lock's views often are.</summary>
    public async Task<List<string>> TablesAsync(Uri server, CancellationToken cancellation)
    {
        const int MaxTries = 10;
        var sql = $"SELECT name FROM system.tables WHERE database = '{settings.Database}'";
        for (var tries = 1; ; tries++)
        {
            try
            {
                return await Client.ListAsync(server, sql, row => row.ReadString(), cancellation);
            }
            catch (ClickHouseException exception) when (exception.IsTableGone && tries < MaxTries)
            {
                await Task.Delay(tries, cancellation);
            }
        }
    }

    /// <summary>Asks all servers at once. For a few rows that costs much less than a distributed query.</summary>
    public async Task<IEnumerable<T>> ListFromEachAsync<T>(string sql, Func<BinaryReader, T> read, CancellationToken cancellation) =>
        (await Task.WhenAll(settings.Servers.Select(server => Client.ListAsync(server, sql, read, cancellation)))).SelectMany(rows => rows);

    /// <summary>Changes rows on every server, and waits until it is done. Old servers can only be polled for that.</summary>
    public async Task MutateAsync(string table, string change, CancellationToken cancellation)
    {
        foreach (var server in settings.Servers)
        {
            await Client.RunAsync(server, $"ALTER TABLE {Local(table)} {change}", cancellation);
        }

        var pending = $"SELECT count() FROM system.mutations WHERE database = '{settings.Database}' AND table = '{table}' AND is_done = 0";
        foreach (var server in settings.Servers)
        {
            for (var wait = 10; await Client.NumberAsync(server, pending, cancellation) > 0; wait = Math.Min(wait * 2, 1000))
            {
                await Task.Delay(wait, cancellation);
            }
        }
    }

    /// <summary>Removes replaced rows by merging their partition. A mutation visits every part of the table, so it is the last resort.</summary>
    public async Task DropReplacedAsync(string table, string partition, string replaced, CancellationToken cancellation)
    {
        foreach (var server in settings.Servers)
        {
            async Task<bool> RemainAsync() => await Client.NumberAsync(server, $"SELECT count() FROM {Local(table)} WHERE {replaced}", cancellation) > 0;
            if (await RemainAsync())
            {
                await Client.RunAsync(server, $"OPTIMIZE TABLE {Local(table)} PARTITION {partition} FINAL", cancellation);
                if (await RemainAsync())
                {
                    await MutateAsync(table, $"DELETE WHERE {replaced}", cancellation);
                }
            }
        }
    }

    /// <summary>Creates something, and says whether this call was the one that did.</summary>
    public async Task<bool> TryCreateAsync(Uri server, string sql, CancellationToken cancellation)
    {
        const int DatabaseExists = 82;
        try
        {
            await Client.RunAsync(server, sql, cancellation);
            return true;
        }
        catch (ClickHouseException exception) when (exception.Code is ClickHouseException.TableExists or DatabaseExists)
        {
            return false;
        }
    }

    public void Dispose() => Client.Dispose();

    private async Task CreateAsync(Uri server, CancellationToken cancellation)
    {
        if (await Client.NumberAsync(server, $"SELECT count() FROM system.databases WHERE name = '{settings.Database}'", cancellation) == 0)
        {
            await TryCreateAsync(server, $"CREATE DATABASE IF NOT EXISTS `{settings.Database}`", cancellation);
        }

        foreach (var (name, columns, engine, sharding) in Tables)
        {
            await TryCreateAsync(server, $"CREATE TABLE IF NOT EXISTS {Local(name)} ({columns}) ENGINE = {engine}", cancellation);
            if (settings.Cluster is not null)
            {
                var distributed = $"Distributed('{settings.Cluster}', '{settings.Database}', '{name}', {sharding})";
                await TryCreateAsync(server, $"CREATE TABLE IF NOT EXISTS {All(name)} ({columns}) ENGINE = {distributed}", cancellation);
            }
        }

        await TryCreateAsync(
            server, $"CREATE TABLE IF NOT EXISTS {Local("analytics_schema")} (version Int64) ENGINE = MergeTree() ORDER BY version", cancellation);
        await Client.InsertAsync(server, Local("analytics_schema"), writer => writer.Write((long)Version), cancellation);
    }

    /// <summary>Replicas would each hold a part of their shard. A server that is left out would never be pruned or erased from.</summary>
    private async Task CheckClusterAsync(CancellationToken cancellation)
    {
        if (settings.Cluster is not { } cluster)
        {
            return;
        }

        var sql = $"SELECT toInt64(shard_num) FROM system.clusters WHERE cluster = '{cluster}'";
        var shardOfEachServer = await Client.ListAsync(Entry, sql, row => row.ReadInt64(), cancellation);
        var (servers, listed) = (shardOfEachServer.Count, settings.Servers.Length);
        if (servers == 0)
        {
            throw new InvalidOperationException(
                $"ClickHouse at {Entry.Authority} has no cluster named '{cluster}'. Use a name from its remote_servers.");
        }

        if (shardOfEachServer.Distinct().Count() < servers)
        {
            throw new InvalidOperationException(
                $"The cluster '{cluster}' has replicas, which are not supported: the tables are not replicated, so figures would vary. "
                    + "Add a cluster with one server in each shard to remote_servers, or use one Host and no Cluster.");
        }

        if (servers != listed)
        {
            throw new InvalidOperationException(
                $"The cluster '{cluster}' has {servers} servers, but the connection string's Host lists {listed}. List them all.");
        }
    }
}
