using System.Diagnostics;
using CookieConsent.Analytics.Tests.PostgreSql;
using CookieConsent.Analytics.Tests.Storage;
using CookieConsent.Analytics.Tests.Upkeep;
using CookieConsent.Analytics.Writing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.Analytics.Tests.Problems;

[Trait("Needs", "Server")]
public sealed class StoreProblemTests : IAsyncDisposable
{
    private const string Replaced = "was deleted or replaced";

    private readonly SqliteDatabase _database = new();
    private readonly FakeTimeProvider _time = new(DateTimeOffset.UtcNow);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private string Folder => Path.GetDirectoryName(_database.File)!;

    public ValueTask DisposeAsync() => _database.DisposeAsync();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Zeroed_pages_are_reported_everywhere_until_a_backup_is_restored(bool whileRunning)
    {
        await FillAsync(_database, 2000);
        File.Copy(_database.File, $"{_database.File}.backup");
        await (whileRunning ? Task.CompletedTask : ZeroPagesAsync());
        await using (var site = await WatchedSite.StartAsync(_database))
        {
            await site.HealthAsync();
            await (whileRunning ? ZeroPagesAsync() : Task.CompletedTask);
            await site.AssertToldAsync(_database, "is damaged");
        }

        File.Move($"{_database.File}.backup", _database.File, overwrite: true);
        await using var restored = await WatchedSite.StartAsync(_database);
        await restored.AssertClearAsync(_database);
    }

    [Fact]
    public async Task The_dashboard_names_the_damage_when_it_can_show_no_report()
    {
        await File.WriteAllTextAsync(_database.File, new string('x', 5000), Token);
        await using var site = await WatchedSite.StartAsync(_database);

        Assert.Matches("(?s)is damaged.*cannot be shown", await site.DashboardAsync());
    }

    [Theory]
    [InlineData("rm analytics.db", 0)]
    [InlineData("rm analytics.db*", 0)]
    [InlineData("mv other.db analytics.db", 5)]
    [InlineData("cp other.db analytics.db", 5)]
    public async Task A_file_that_is_deleted_or_replaced_is_reported_and_new_events_reach_the_new_one(string command, int inNewFile)
    {
        await FillAsync(_database, 5);
        File.Copy(_database.File, Path.Combine(Folder, "other.db"));
        await using var site = await WatchedSite.StartAsync(_database, new() { Time = _time });
        await site.NewVisitor().OpenAsync("/", "/policy");
        await site.AssertClearAsync(_database);
        if (command.StartsWith("cp", StringComparison.Ordinal))
        {
            // With changes in the log, a copy over the file is damage and no replacement.
            await _database.Execute("PRAGMA wal_checkpoint(TRUNCATE)").DisposeAsync();
        }

        await RunAsync(command);
        await site.NewVisitor().OpenAsync("/");

        await site.AssertToldAsync(_database, Replaced);
        using (var other = _database.OpenStore())
        {
            Assert.Equal(inNewFile + 1, await other.CountAsync(new(), Token));
        }

        _time.Advance(TimeSpan.FromHours(2));
        await site.UntilHealthAsync(HealthStatus.Healthy, Replaced);
        _time.Advance(TimeSpan.FromDays(1));
        await site.AssertClearAsync(_database);
    }

    [Fact]
    public async Task Tables_that_are_dropped_on_a_server_are_reported()
    {
        await using var database = await PostgreSqlTestDatabase.NewDatabaseAsync();
        await FillAsync(database, 5);
        await using var site = await WatchedSite.StartAsync(database);
        await site.AssertClearAsync(database);

        await database.RunAsync("DROP SCHEMA analytics CASCADE");

        await site.AssertToldAsync(database, Replaced);
    }

    [Fact]
    public async Task Dropped_events_are_reported_everywhere_and_remembered_for_a_day()
    {
        await using var site = await WatchedSite.StartAsync(_database, new() { Time = _time }, options => options.QueueCapacity = 2);
        await site.EventsAsync();
        for (var burst = 0; burst < 2; burst++)
        {
            while (site.Get<IAnalytics>().TrackSystem("burst"))
            {
            }

            await site.EventsAsync();
        }

        await site.AssertToldAsync(_database, "QueueCapacity");
        Assert.Contains("2 in all", await site.DashboardAsync());
        _time.Advance(TimeSpan.FromMinutes(10));
        await site.UntilHealthAsync(HealthStatus.Healthy, "QueueCapacity");
        _time.Advance(TimeSpan.FromDays(1));
        await site.AssertClearAsync(_database);
    }

    [Fact]
    public async Task An_outage_shows_on_the_dashboard_and_what_it_cost_is_told_afterwards()
    {
        var isDown = true;
        await using var site = await WatchedSite.StartAsync(_database, configure: options =>
        {
            options.QueueCapacity = 2;
            FaultyStore.Use(options, (method, _) => isDown && method == "AppendAsync");
        });
        await site.NewVisitor().OpenAsync("/", "/", "/");
        Assert.Null(await site.Get<BatchWriter>().StoreAsync([]));
        Assert.Contains("cannot be written", await site.DashboardAsync());

        isDown = false;

        await site.AssertToldAsync(_database, "QueueCapacity", fails: false);
        Assert.DoesNotContain("cannot be written", await site.DashboardAsync());
    }

    [Fact]
    public async Task A_stored_problem_of_another_app_is_shown_beside_unreadable_ones_and_leaves_this_app_healthy()
    {
        var stored = """
            { "kind": "proxy", "app": "Blog", "title": "A <title>.", "text": "What to do.", "isAdvice": false,
              "seenAt": "2026-01-01T00:00:00Z", "endsAt": "2999-01-01T00:00:00Z", "forgottenAt": "2999-01-01T00:00:00Z" }
            """u8.ToArray();
        await using var site = await WatchedSite.StartAsync(_database);
        await site.Store.WriteDocumentAsync("problem", "a", "{}"u8.ToArray(), Token);
        await site.Store.WriteDocumentAsync("problem", "b", [0, 0, 0], Token);
        await site.Store.WriteDocumentAsync("problem", "proxy/blog", stored, Token);

        Assert.Contains("A &lt;title&gt;.</b> What to do. It was seen by the app Blog.", await site.DashboardAsync());
        Assert.Equal(HealthStatus.Healthy, (await site.HealthAsync()).Status);
    }

    [Theory]
    [InlineData("home", true)]
    [InlineData("elsewhere/home", false)]
    public async Task A_file_on_the_network_share_of_App_Service_gets_a_warning(string home, bool isOnShare)
    {
        var file = Path.Combine(Folder, "home", "data", "analytics.db");
        Dictionary<string, string?> variables = new() { ["WEBSITE_SITE_NAME"] = "shop", ["HOME"] = Path.Combine(Folder, home) };
        var setup = new SiteSetup { Before = app => ((IConfigurationBuilder)app.Configuration).AddInMemoryCollection(variables) };
        await using var site = await WatchedSite.StartAsync(_database, setup, options => options.ConnectionString = file);

        var health = await site.HealthAsync();

        Assert.Equal(HealthStatus.Healthy, health.Status);
        string[] places = [health.Description!, await site.DashboardAsync(), string.Concat(site.Site.Logs.Select(log => log.Message))];
        Assert.All(
            places, text => Assert.Equal(isOnShare, text.Contains("CookieConsent:Analytics:ConnectionString", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("true", "?? App_Data/own.json\n")]
    [InlineData("printf '*.json' > App_Data/.gitignore", "?? App_Data/.gitignore\n")]
    public async Task Git_ignores_the_default_file_and_nothing_of_the_apps(string prepare, string untracked)
    {
        await RunAsync($"git init -q . && mkdir App_Data && touch App_Data/own.json && {prepare}");
        await using var site = await TestSite.StartAsync(
            new SiteSetup { ContentRoot = Folder, Consent = consent => consent.AddAnalytics() });
        Assert.True(await site.App.Services.GetRequiredService<IAnalytics>().FlushAsync(Token));

        Assert.Equal(untracked, await RunAsync("git status --porcelain --untracked-files=all"));
    }

    private static async Task FillAsync(TestDatabase database, int events)
    {
        using var store = database.OpenStore();
        await store.AppendAsync(
            [.. Enumerable.Range(0, events).Select(number => TestStores.Event(number, number, $"visitor {number}"))], Token);
    }

    private Task<string> ZeroPagesAsync() => RunAsync("dd if=/dev/zero of=analytics.db bs=4096 seek=15 count=4 conv=notrunc status=none");

    /// <summary>In another process, because closing a file here would end SQLite's locks on it.</summary>
    private async Task<string> RunAsync(string command)
    {
        var start = new ProcessStartInfo("sh", ["-c", command]) { WorkingDirectory = Folder, RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync(Token);
        await process.WaitForExitAsync(Token);
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
