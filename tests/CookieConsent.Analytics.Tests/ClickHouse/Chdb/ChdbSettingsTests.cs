using CookieConsent.Analytics.Tests.Storage;
using static CookieConsent.Analytics.Tests.Storage.TestStores;

namespace CookieConsent.Analytics.Tests.ClickHouse;

/// <summary>Settings that only the current engine has.</summary>
[Trait("Needs", "Server")]
public sealed class ChdbSettingsTests(ChdbBridge bridge) : IClassFixture<ChdbBridge>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task With_deduplication_every_change_counts_and_pruned_events_can_come_back()
    {
        await using var database = (ClickHouseTestDatabase)await ClickHouseTestDatabase.CreateAsync(bridge.Server);
        using var store = database.OpenStore();
        await store.MigrateAsync(Token);
        foreach (var table in new[] { "events", "event_ids", "changes", "documents" })
        {
            await database.RunOnAllAsync($"ALTER TABLE db.{table} MODIFY SETTING non_replicated_deduplication_window = 100");
        }

        Func<Task>[] changes =
        [
            () => store.AppendAsync([Event(1, visitor: "a")], Token),
            () => store.AppendAsync([Event(2, visitor: "b")], Token),
            () => store.DeleteAsync(new() { Visitor = "b" }, Token),
            () => store.DeleteAsync(new() { To = 2 }, Token),
            () => store.AppendAsync([Event(1, visitor: "a")], Token),
        ];
        var before = 0L;
        foreach (var change in changes)
        {
            await change();
            var after = (await store.ReadChangesAsync(0, 0, Token))[0];
            Assert.True(after > before, $"The hour's count stayed at {before}.");
            before = after;
        }

        Assert.Equal(1, await store.CountAsync(new(), Token));
    }

    /// <summary>chdb has no queue for inserts, so a column notes the settings under which its row came.</summary>
    [Fact]
    public async Task An_insert_overrides_a_profile_that_would_answer_before_it_is_stored()
    {
        await using var database = (ClickHouseTestDatabase)await ClickHouseTestDatabase.CreateAsync(bridge.Server);
        await database.RunOnAllAsync("SET async_insert = 1, wait_for_async_insert = 0");
        using var store = database.OpenStore();
        await store.MigrateAsync(Token);
        await database.RunOnAllAsync("""
            ALTER TABLE db.events
            ADD COLUMN queued Bool MATERIALIZED getSetting('async_insert'),
            ADD COLUMN awaited Bool MATERIALIZED getSetting('wait_for_async_insert')
            """);

        await store.AppendAsync([Event(1)], Token);

        Assert.Equal(["false\ttrue"], await database.RunOnAllAsync("SELECT queued, awaited FROM db.events"));
    }

    [Fact]
    public Task Tables_of_version_1_open() => ClickHouseStoredFormatTests.AssertOneServerOpensAsync(bridge.Server);
}
