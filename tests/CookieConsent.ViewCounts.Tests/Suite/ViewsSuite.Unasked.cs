using CookieConsent.ViewCounts.Recording;

namespace CookieConsent.ViewCounts.Tests;

public abstract partial class ViewsSuite
{
    [Fact]
    public async Task Before_consent_a_refresh_cools_down_and_leaves_nothing_in_the_browser_or_the_database()
    {
        await using var site = await StartSiteAsync(cooldownCapacity: 1000);
        var (visitor, path) = (await PersonAsync(site: site), $"/view/{First.Id}?cooldown=60");

        var results = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(() => visitor.TextAsync(path))));
        Assert.Equal((1, 7), (results.Count(result => result == "Counted"), results.Count(result => result == "CoolingDown")));
        _clock.Advance(TimeSpan.FromMinutes(59));
        Assert.Equal("CoolingDown", await visitor.TextAsync($"{path}&queued=true"));
        _clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(("Counted", "CoolingDown"), (await visitor.TextAsync(path), await visitor.TextAsync(path)));

        Assert.Equal((2, 0), await CountsAsync(First));
        Assert.Equal(["", ""], (await RowsAsync()).Select(view => view.Visitor + view.IpAddress));
        Assert.Equal((0, 0), (visitor.Jar.Count, await Db.Set<Viewer<Post, int>>().CountAsync()));
    }

    [Fact]
    public async Task Before_consent_each_address_browser_entity_and_collection_has_its_own_cooldown()
    {
        await using var site = await StartSiteAsync(cooldownCapacity: 1000);
        var (visitor, path) = (await PersonAsync(site: site), $"/view/{First.Id}?cooldown=60");
        async Task<string> TwiceAsync(string url) => $"{await visitor.TextAsync(url)} {await visitor.TextAsync(url)}";

        Assert.Equal("Counted CoolingDown", await TwiceAsync(path));
        Assert.Equal("Counted Counted", await TwiceAsync($"/view/{First.Id}"));
        Assert.Equal("Counted CoolingDown", await TwiceAsync($"/view/{_posts[1].Id}?cooldown=60"));
        Assert.Equal("Counted CoolingDown", await TwiceAsync($"{path}&collection=amp"));
        Assert.Equal("Counted CoolingDown", await TwiceAsync($"{path}&visitor=device-1"));
        visitor.Headers["User-Agent"] = Chrome.Replace("140", "141");
        Assert.Equal("Counted CoolingDown", await TwiceAsync(path));
        visitor.Headers["Test-Address"] = "192.0.2.2";
        Assert.Equal("Counted CoolingDown", await TwiceAsync(path));
        visitor.Headers["Test-Address"] = "none";
        Assert.Equal("Counted Counted", await TwiceAsync(path));
    }

    [Fact]
    public async Task After_a_choice_the_cooldown_in_memory_is_neither_read_nor_written()
    {
        await using var site = await StartSiteAsync(cooldownCapacity: 1000);
        var (visitor, path) = (await PersonAsync(site: site), $"/view/{First.Id}?cooldown=60");
        await visitor.TextAsync(path);

        await visitor.ChooseAsync("accept-essentials");
        Assert.Equal(("Counted", "Counted"), (await visitor.TextAsync(path), await visitor.TextAsync(path)));
        await visitor.TextAsync($"/view/{_posts[1].Id}?cooldown=60");
        await visitor.ChooseAsync("accept-all");
        Assert.Equal(("Counted", "CoolingDown"), (await visitor.TextAsync(path), await visitor.TextAsync(path)));
        await visitor.TextAsync($"/view/{_posts[2].Id}?cooldown=60");

        Assert.Equal(1, site.App.Services.GetRequiredService<MemoryCooldowns>().Count);
    }

    [Fact]
    public async Task Cooldowns_in_memory_keep_to_their_capacity_and_are_gone_after_a_day()
    {
        await using var site = await StartSiteAsync(cooldownCapacity: 2);
        var (visitor, memory) = (await PersonAsync(site: site), site.App.Services.GetRequiredService<MemoryCooldowns>());
        Task<string> ViewAsync(int post, int minutes) => visitor.TextAsync($"/view/{_posts[post].Id}?cooldown={minutes}");

        Assert.Equal(("Counted", "Counted", "Counted"), (await ViewAsync(0, 9000), await ViewAsync(1, 10), await ViewAsync(2, 20)));
        Assert.Equal("Counted", await ViewAsync(3, 0));
        Assert.Equal(("CoolingDown", "CoolingDown", "Counted"), (await ViewAsync(0, 1), await ViewAsync(2, 1), await ViewAsync(1, 1)));
        Assert.Equal(2, memory.Count);

        _clock.Advance(TimeSpan.FromHours(23));
        Assert.Equal((1, "CoolingDown"), (memory.Count, await ViewAsync(0, 1)));
        _clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal((0, "Counted"), (memory.Count, await ViewAsync(0, 1)));
    }

    [Fact]
    public async Task A_view_that_was_dropped_starts_no_cooldown_in_memory()
    {
        await using var site = await StartSiteAsync(queueCapacity: 1, cooldownCapacity: 1000);
        var (visitor, path) = (await PersonAsync(site: site), $"/view/{First.Id}?cooldown=60");
        await ExecuteAsync("""ALTER TABLE "PostViewTotals" RENAME TO "Away" """);

        Assert.Equal(("Queued", "CoolingDown"), (await visitor.TextAsync(path), await visitor.TextAsync(path)));
        visitor.Headers["Test-Address"] = "192.0.2.2";
        Assert.Equal(("Skipped", "Skipped"), (await visitor.TextAsync(path), await visitor.TextAsync(path)));
        await ExecuteAsync("""ALTER TABLE "Away" RENAME TO "PostViewTotals" """);
    }
}
