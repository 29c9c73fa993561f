using CookieConsent.Analytics.Tests.Storage;

namespace CookieConsent.Analytics.Tests.Writing;

public sealed class SqliteDurabilityTests() : DurabilitySuite("Sqlite")
{
    [Fact]
    public async Task A_full_disk_shows_in_the_health_check_and_costs_no_page_view()
    {
        var host = await StartAsync();
        await host.LimitFileSizeAsync("0");
        await host.UntilHealthAsync("Degraded");
        var paths = await host.ViewAsync(20);
        await AssertDownAsync(host);

        await host.LimitFileSizeAsync("unlimited");
        await AssertRecoversAsync(host, paths);
    }

    [Fact]
    public async Task A_site_starts_although_its_folder_cannot_be_made_and_catches_up_later()
    {
        var folder = Path.GetDirectoryName(((SqliteDatabase)Database).File)!;
        Directory.Delete(folder);
        await File.WriteAllTextAsync(folder, "A file is in the way.", Token);
        var host = await StartAsync(health: "Degraded");
        var paths = await host.ViewAsync(20);
        await AssertDownAsync(host);
        await host.UntilLoggedAsync("CookieConsent:Analytics:ConnectionString");

        File.Delete(folder);
        await AssertRecoversAsync(host, paths);
    }

    [Fact]
    public async Task A_backup_that_is_moved_in_under_two_processes_stays_whole_and_gets_the_events_of_both()
    {
        HostProcess[] hosts = [await StartAsync(), await StartAsync()];
        var file = ((SqliteDatabase)Database).File;
        await hosts[0].PostAsync("a");
        await Database.Execute($"VACUUM INTO '{file}.backup'").DisposeAsync();
        await hosts[1].PostAsync("lost");

        File.Move($"{file}.backup", file, overwrite: true);
        await hosts[0].PostAsync("b");
        await hosts[1].PostAsync("c");
        await hosts[0].PostAsync("d");

        Assert.Equal("abcd", string.Concat((await RowsAsync("custom")).Select(row => row.Name).Order()));
        await Task.WhenAll(hosts.Select(host => host.UntilLoggedAsync("was deleted or replaced")));
    }

    protected override Task<TestDatabase> CreateDatabaseAsync() => Task.FromResult<TestDatabase>(new SqliteDatabase());

    protected override Task<IAsyncDisposable> BreakAsync() => Task.FromResult<IAsyncDisposable>(Database.Execute("BEGIN IMMEDIATE"));

    protected override async Task RefuseEventsNamedAsync(string name) =>
        await Database.Execute($"CREATE TRIGGER refuse BEFORE INSERT ON events WHEN new.name = '{name}' BEGIN SELECT raise(ABORT, 'no'); END").DisposeAsync();
}
