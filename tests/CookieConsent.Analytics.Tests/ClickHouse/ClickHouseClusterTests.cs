using System.Collections.Concurrent;
using System.Net;
using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Storage;
using CookieConsent.Analytics.Tests.Storage;
using CookieConsent.Analytics.Tests.Writing;
using CookieConsent.Analytics.Writing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static CookieConsent.Analytics.Tests.Storage.TestStores;

namespace CookieConsent.Analytics.Tests.ClickHouse;

/// <summary>Two shards that no other class uses, so that they can be killed.</summary>
public sealed class OwnCluster : IDisposable
{
    public ClickHouseServer Server { get; } = ClickHouseServer.Launch(shards: 2);

    public void Dispose() => Server.Dispose();
}

[Trait("Needs", "Server")]
public sealed class ClickHouseClusterTests(OwnCluster cluster) : IClassFixture<OwnCluster>
{
    private const string Password = $"Password='{ClickHouseServer.Password}'";

    private readonly ClickHouseServer _server = cluster.Server;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_visitors_events_sit_on_one_shard_and_both_shards_hold_some()
    {
        await using var database = await CreateAsync();
        using var store = database.OpenStore();
        foreach (var batch in Enumerable.Range(0, 200).Select(id => Event(id, id, $"v{id % 40}")).Chunk(70))
        {
            await store.AppendAsync(batch, Token);
        }

        var shards = await database.RunOnAllAsync("SELECT visitor, count() FROM db.events GROUP BY visitor");

        Assert.All(shards, Assert.NotEmpty);
        Assert.Equal(Enumerable.Range(0, 40).Select(number => $"v{number}\t5").Order(), shards.SelectMany(rows => rows.Split('\n')).Order());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_shard_that_is_killed_under_load_costs_no_acknowledged_event_and_no_page(int shard)
    {
        await using var database = await CreateAsync();
        await using var host = await HostProcess.StartAsync("ClickHouse", database, capacity: 100_000);
        await host.UntilHealthAsync("Healthy");
        ConcurrentQueue<Guid> acknowledged = [];
        var (refusals, pages) = (0, 0);
        using var stop = new CancellationTokenSource();
        var load = Task.WhenAll(Enumerable.Range(0, 6).Select(_ => BrowseAsync()));
        Task UntilAsync(Func<bool> condition) => HostProcess.UntilAsync(() => Task.FromResult(condition() || load.IsCompleted));

        try
        {
            await UntilAsync(() => acknowledged.Count >= 200);
            _server.Crash(shard);
            try
            {
                var before = pages;
                await UntilAsync(() => refusals >= 6 && pages > before);
            }
            finally
            {
                _server.Start(shard);
            }

            var soFar = acknowledged.Count;
            await UntilAsync(() => acknowledged.Count >= soFar + 200);
        }
        finally
        {
            await stop.CancelAsync();
        }

        await load;
        await host.UntilMetricAsync("queue.depth", 0);
        using var store = database.OpenStore();
        var stored = await store.ReadAsync(new() { Types = [EventTypes.Custom] }, EventOrder.Time, Token).ToListAsync(Token);
        Assert.Equal(acknowledged.Order(), stored.Select(row => row.Id).Order());
        await HostProcess.UntilAsync(async () => await store.CountAsync(new() { Types = [EventTypes.PageView] }, Token) == pages);

        // Like the tracker, it sends a batch again until it is acknowledged.
        async Task BrowseAsync()
        {
            var browser = new HostProcess(host.App, HostProcess.Browser(host.App));
            await browser.Visitor.ChooseAsync("accept-all");
            List<(Guid Id, string Name)> batch = [];
            while (batch.Count > 0 || !stop.IsCancellationRequested)
            {
                Assert.Contains("<title>Page", await browser.Visitor.TextAsync($"/pages/{Interlocked.Increment(ref pages)}"), StringComparison.Ordinal);
                batch = batch.Count > 0 ? batch : [.. Enumerable.Range(0, 10).Select(_ => (Guid.NewGuid(), "load"))];
                using var answer = await browser.PostAsync(batch);
                if (answer.StatusCode == HttpStatusCode.Accepted)
                {
                    batch.ForEach(posted => acknowledged.Enqueue(posted.Id));
                    batch = [];
                }
                else
                {
                    Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
                    Interlocked.Increment(ref refusals);
                    await Task.Delay(100, Token);
                }
            }
        }
    }

    [Fact]
    public async Task Hostile_text_is_matched_as_text_and_is_raw_in_no_query()
    {
        string[] texts = ["zq' OR 1=1 --", "zq\\", "zq\\' OR ''='", "zq`; SELECT 1 /*", "zq\0\n FORMAT CSV", "zq{a:String}😀", "zq\\x41"];
        await using var database = await CreateAsync($"Username=audited;{Password}");
        using var store = database.OpenStore();
        await store.AppendAsync([Event(99, visitor: "kept"), .. texts.Select((text, id) => Event(id, visitor: text, type: text))], Token);

        foreach (var (id, text) in texts.Index())
        {
            var query = new EventQuery { Visitor = text, Visitors = [text], Types = [text] };
            Assert.Equal(IdOf(id), (await store.ReadAsync(query, EventOrder.Time, Token).SingleAsync(Token)).Id);
            await store.AddDocumentAsync(text, text, [1], Token);
            Assert.Equal(text, Assert.Single(await store.ReadDocumentsAsync(text, KeyRange.Only(text), Token)).Key);
        }

        Assert.Equal(texts.Length, await store.DeleteAsync(new() { Visitors = texts }, Token));
        Assert.Equal("kept", (await store.ReadAsync(new(), EventOrder.Time, Token).SingleAsync(Token)).Visitor);

        var sent = $"SELECT query FROM system.query_log WHERE is_initial_query AND interface = 2 AND query LIKE '%{database.Name}%' "
            + "FORMAT TabSeparatedRaw";
        await HostProcess.UntilAsync(async () => (await _server.RunOnAllAsync("EXISTS TABLE system.query_log")).All(answer => answer == "1"));
        await HostProcess.UntilAsync(async () => (await _server.RunOnAllAsync(sent))[0].Contains("DELETE WHERE", StringComparison.Ordinal));
        Assert.DoesNotMatch(@"zq(?!\\x[0-9A-F]{2})|zq\\x41", (await _server.RunOnAllAsync(sent))[0]);
    }

    [Fact]
    public async Task A_salt_is_in_no_query_and_no_definition_and_leaves_nothing_when_it_is_destroyed()
    {
        await using var database = await CreateAsync($"Username=audited;{Password}");
        using var store = database.OpenStore();
        var (salt, day) = ("Pepper0123456789"u8.ToArray(), new DateOnly(2026, 1, 2));
        var anyForm = $"(?i)Pepper|{Convert.ToHexString(salt)}";

        Assert.Equal(salt, await store.AddDocumentAsync(DailySalts.Kind, KeyRange.KeyOf(day), salt, Token));
        await store.AddDocumentAsync(DailySalts.Kind, KeyRange.KeyOf(day.AddDays(1)), "next"u8.ToArray(), Token);
        var definitions = await _server.RunOnAllAsync($"SELECT create_table_query FROM system.tables WHERE database = '{database.Name}'");
        await store.DeleteDocumentsAsync(DailySalts.Kind, KeyRange.Only(KeyRange.KeyOf(day)), Token);

        Assert.DoesNotMatch(anyForm, string.Concat(definitions));
        Assert.Matches(@"^(next\s?)+$", string.Concat(await database.RunOnAllAsync("SELECT content FROM db.documents")));
        var sent = $"SELECT query FROM system.query_log WHERE query LIKE '%{database.Name}%' FORMAT TabSeparatedRaw";
        await HostProcess.UntilAsync(async () => await _server.RunOnAllAsync("EXISTS TABLE system.query_log") is ["1", "1"]);
        await HostProcess.UntilAsync(async () =>
            (await _server.RunOnAllAsync(sent)).All(log => log.Contains("DELETE WHERE", StringComparison.Ordinal)));
        Assert.DoesNotMatch(anyForm, string.Concat(await _server.RunOnAllAsync(sent)));
    }

    [Fact]
    public Task A_cluster_with_replicas_is_named() => AssertNamedAsync("Cluster=mirrors", "'mirrors' has replicas");

    [Fact]
    public Task A_cluster_with_replicas_is_named_before_the_missing_hosts() =>
        AssertNamedAsync($"Host={_server.Shards[0].Authority};Cluster=mirrors", "'mirrors' has replicas");

    [Fact]
    public Task A_wrong_password_is_named() => AssertNamedAsync("Username=audited;Password=pass-wrong", "(?i)password");

    [Fact]
    public Task A_user_who_cannot_write_is_named() => AssertNamedAsync($"Username=reader;{Password}", "(?s)as reader.*readonly");

    [Fact]
    public Task A_cluster_whose_servers_are_not_all_listed_is_named() =>
        AssertNamedAsync($"Host={_server.Shards[0].Authority};Username=audited;{Password}", "has 2 servers, but the connection string's Host lists 1");

    [Fact]
    public Task A_server_that_is_listed_twice_does_not_pass_for_another() =>
        AssertNamedAsync($"Host={_server.Shards[0].Authority},{_server.Shards[0].Authority}", "has 2 servers, but the connection string's Host lists 1");

    [Fact]
    public Task An_unknown_cluster_is_named() => AssertNamedAsync("Cluster=typo", "no cluster named 'typo'");

    [Fact]
    public async Task An_unreachable_server_is_named()
    {
        _server.Crash(1);
        try
        {
            await AssertNamedAsync($"Username=audited;{Password}", $@"refused \({_server.Shards[1].Authority}\)");
        }
        finally
        {
            _server.Start(1);
        }
    }

    [Fact]
    public async Task An_app_that_only_shows_needs_no_right_to_write()
    {
        await using var database = await CreateAsync();
        using var writer = database.OpenStore();
        await writer.AppendAsync([Event(1), Event(2)], Token);

        await using var site = await AnalyticsTestSite.StartAsync(
            options => (options.Collect, options.RunUpkeep) = (false, false),
            database: new ClickHouseTestDatabase(_server, $"{database.ConnectionString};Username=reader;{Password}"));

        Assert.Equal(2, (await site.EventsAsync()).Count);
        site.AssertNothingLogged();
    }

    private async Task<ClickHouseTestDatabase> CreateAsync(string changes = "") =>
        (ClickHouseTestDatabase)await ClickHouseTestDatabase.CreateAsync(_server, changes);

    private async Task AssertNamedAsync(string changes, string cause)
    {
        var setup = new SiteSetup { Services = services => services.AddLogging(logging => logging.SetMinimumLevel(LogLevel.Trace)) };
        await using var site = await AnalyticsTestSite.StartAsync(setup: setup, database: await CreateAsync(changes));
        string Logged(LogLevel from) => string.Join('\n', site.Site.Logs.Where(log => log.Level >= from).Select(log => $"{log.Message} {log.Exception}"));

        await HostProcess.UntilAsync(() => Task.FromResult(Logged(LogLevel.Warning).Contains("ClickHouse at", StringComparison.Ordinal)));

        Assert.Matches(cause, Logged(LogLevel.Warning));
        Assert.DoesNotMatch("pass-wrong|w@rd", Logged(LogLevel.Trace));
    }
}
