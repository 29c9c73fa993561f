using System.Net;

namespace CookieConsent.ViewCounts.Tests;

public abstract partial class ViewsSuite
{
    [Fact]
    public async Task Views_that_the_database_keeps_refusing_cost_no_others()
    {
        await ExecuteAsync(RefuseCapitalsStatement);
        await RecordAsync(First, 1, "same");

        await RecordAsync(First, 12, "SAME");
        await RecordAsync(First, 3);
        for (var tries = 0; !await Views.FlushAsync(); tries++)
        {
            // Those that are left fall under suspicion as soon as another view gets through.
            Assert.True(tries < 20);
            await RecordAsync(_posts[1], 1);
        }

        Assert.Equal((4, 1), await CountsAsync(First));
        Assert.Equal(12, _site.Logs.Count(log => log.Message.Contains("not this one")));
        Assert.Equal(ViewResult.Counted, await Views.For(First).RecordAsync());
    }

    [Fact]
    public async Task Every_person_is_counted_but_only_one_who_consented_is_stored()
    {
        var (unasked, refusing, granting) = (await PersonAsync(), await PersonAsync("accept-essentials"), await PersonAsync("accept-all"));
        var (bot, prefetch) = (_site.NewVisitor(), await PersonAsync("accept-all"));
        (bot.Headers["User-Agent"], prefetch.Headers["Sec-Purpose"]) = ("Googlebot/2.1", "prefetch;prerender");

        List<string> results = [];
        foreach (var visitor in new[] { unasked, unasked, refusing, granting, granting, bot, prefetch })
        {
            results.Add(await visitor.TextAsync($"/view/{First.Id}?cooldown=60"));
        }

        Assert.Equal("Counted Counted Counted Counted CoolingDown Skipped Skipped", string.Join(' ', results));
        Assert.Equal([null, null, null, granting.Cookie("site_visitor")], (await RowsAsync()).Select(view => view.Visitor));
        Assert.All(await RowsAsync(), view => Assert.Null(view.IpAddress));
        Assert.Equal((0, null), (unasked.Jar.Count, refusing.Cookie("site_visitor")));
        Assert.Equal((4, 1), await CountsAsync(First));
    }

    [Fact]
    public async Task An_api_names_its_visitor_and_address_unless_they_have_refused()
    {
        var app = _site.NewVisitor();
        app.Headers["User-Agent"] = "okhttp/4.12";
        Assert.Equal("Counted", await app.TextAsync($"/view/{First.Id}?visitor=device-1"));
        Assert.Equal("Counted", await (await PersonAsync("accept-essentials")).TextAsync($"/view/{First.Id}?visitor=device-2"));
        await Views.For(First).Visitor("a\0" + new string('x', 500)).Address(IPAddress.Parse("::ffff:192.0.2.1")).RecordAsync();

        var rows = await RowsAsync();
        Assert.Equal(("device-1", null, 32, "192.0.2.1"), (rows[0].Visitor, rows[1].Visitor, rows[2].Visitor!.Length, rows[2].IpAddress));
    }

    [Fact]
    public async Task A_refusal_from_before_view_counts_were_added_keeps_the_visitor_unnamed()
    {
        await using var earlier = await TestSite.StartAsync(new SiteSetup { Time = _clock });
        var before = await PersonAsync("accept-essentials", earlier);

        Assert.Equal("Counted", await _site.NewVisitor(before).TextAsync($"/view/{First.Id}?visitor=device-1"));
        Assert.Null(Assert.Single(await RowsAsync()).Visitor);
    }

    [Fact]
    public async Task A_cooldown_ends_after_its_span_or_at_its_instant_and_is_kept_for_each_collection()
    {
        var view = Views.For(First).Visitor("a");
        var hour = view.Cooldown(TimeSpan.FromHours(1));
        Assert.Equal(ViewResult.Counted, await hour.RecordAsync());
        Assert.Equal(ViewResult.Counted, await hour.Collection("amp").RecordAsync());
        Assert.Equal(ViewResult.CoolingDown, await hour.Collection(" AMP ").RecordAsync());

        _clock.Advance(TimeSpan.FromMinutes(59));
        Assert.Equal(ViewResult.CoolingDown, await hour.RecordAsync());
        _clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(ViewResult.Counted, await view.Cooldown(_clock.GetUtcNow().AddDays(1)).RecordAsync());
        _clock.Advance(TimeSpan.FromHours(23));
        Assert.Equal(ViewResult.CoolingDown, await hour.RecordAsync());
        Assert.Equal((3, 1), await CountsAsync(First));
    }

    [Fact]
    public async Task Parallel_requests_to_two_instances_lose_no_view_and_beat_no_cooldown()
    {
        await using var second = await StartSiteAsync();
        var granting = await PersonAsync("accept-all");
        var same = second.NewVisitor(granting);
        same.Headers["User-Agent"] = Chrome;
        Visitor[] visitors = [granting, same, await PersonAsync(), await PersonAsync(site: second)];

        var results = await Task.WhenAll(Enumerable.Range(0, 32).Select(number => Task.Run(() => visitors[number % 4].TextAsync($"/view/{First.Id}?cooldown=60"))));

        Assert.Equal((17, 15), (results.Count(result => result == "Counted"), results.Count(result => result == "CoolingDown")));
        Assert.Equal((17, 1), await CountsAsync(First));
        Assert.Equal(17, (await RowsAsync()).Count);
    }

    [Fact]
    public async Task Queued_views_obey_their_cooldown_drain_on_shutdown_and_survive_a_deleted_neighbour()
    {
        await using (var leaving = await StartSiteAsync())
        {
            var visitor = await PersonAsync("accept-all", leaving);
            foreach (var path in new[] { $"{First.Id}?cooldown=5&", "9999?", $"{First.Id}?cooldown=5&", $"{_posts[1].Id}?" })
            {
                Assert.Equal("Queued", await visitor.TextAsync($"/view/{path}queued=true"));
            }
        }

        Assert.Equal([First.Id, _posts[1].Id], (await RowsAsync()).Select(view => view.EntityId).Order());
    }

    [Fact]
    public async Task While_the_database_fails_pages_answer_and_views_wait_up_to_the_queues_capacity()
    {
        await using var site = await StartSiteAsync(queueCapacity: 2);
        var visitor = await PersonAsync(site: site);
        await ExecuteAsync("""ALTER TABLE "PostViewTotals" RENAME TO "Away" """);

        List<string> results = [];
        for (var i = 0; i < 3; i++)
        {
            results.Add(await visitor.TextAsync($"/view/{First.Id}"));
        }

        Assert.Equal(["Queued", "Queued", "Skipped"], results);
        Assert.Null((await visitor.PageAsync($"/post/{First.Id}")).QuerySelector("#all"));

        await ExecuteAsync("""ALTER TABLE "Away" RENAME TO "PostViewTotals" """);
        await using var scope = site.App.Services.CreateAsyncScope();
        Assert.True(await scope.ServiceProvider.GetRequiredService<IViews>().FlushAsync());
        Assert.Equal((2, 0), await CountsAsync(First));
        Assert.Contains(site.Logs, log => log.Message.Contains("1 views were dropped: the queue was full"));
    }

    [Fact]
    public async Task Recording_neither_saves_nor_disturbs_the_callers_changes()
    {
        First.Title = "Changed";
        Db.Add(new Post { Title = "Pending" });
        await Views.For(First).RecordAsync();

        Assert.Equal(0, await Db.Posts.CountAsync(post => post.Title == "Changed" || post.Title == "Pending"));
        Assert.Equal(2, await Db.SaveChangesAsync());
    }

    [Fact]
    public async Task Every_kind_of_key_and_a_derived_type_can_be_counted_and_ordered()
    {
        var (video, photo, tag, review) = (new Video(), new Photo(), new Tag { Name = "o'neil; --" }, new Review());
        Db.AddRange(new Video(), new Photo(), new Tag { Name = "a" }, new Review());
        await Db.SaveChangesAsync();
        Db.AddRange(video, photo, tag, review);
        await Db.SaveChangesAsync();

        foreach (var entity in new object[] { video, photo, tag, review })
        {
            await RecordAsync(entity, 2, "a");
            Assert.Equal((2, 1), await CountsAsync(entity));
        }

        Assert.Equal(video.Id, (await Db.Set<Video>().OrderByViews().Take(2).ToListAsync())[0].Id);
        Assert.Equal(photo.Id, (await Db.Set<Photo>().OrderByUniqueViews(Period.PastDays(1)).Take(2).ToListAsync())[0].Id);
        Assert.Equal([tag.Name, "a"], await Db.Set<Tag>().OrderByViews().Take(5).Select(found => found.Name).ToListAsync());
        Assert.Equal(review.Id, (await Db.Set<Review>().OrderByViews().FirstAsync()).Id);
    }

    [Fact]
    public async Task Mistakes_are_named()
    {
        var added = Db.Add(new Photo()).Entity;
        static void Says(string text, Exception exception) => Assert.Contains(text, exception.Message);

        Says("Save it", Assert.ThrowsAny<InvalidOperationException>(() => Views.For(new Post())));
        Says("Save it", Assert.ThrowsAny<InvalidOperationException>(() => Views.For(added)));
        Says("Save it", await Assert.ThrowsAnyAsync<InvalidOperationException>(() => Views.For(new Tag { Name = "unsaved" }).RecordAsync()));
        Says("Entity<Draft>().HasViews()", Assert.Throws<InvalidOperationException>(() => Views.For(new Draft { Id = 1 })));
        Says("Entity<Draft>().HasViews()", Assert.Throws<InvalidOperationException>(() => Db.Set<Draft>().OrderByViews()));
        Says("CountEachAsync", Assert.Throws<InvalidOperationException>(() => _posts.AsQueryable().OrderByViews()));
        Says("one entity", await Assert.ThrowsAsync<InvalidOperationException>(() => Views.For<Post>().RecordAsync()));
        Says("1 to 64", Assert.Throws<ArgumentException>(() => Views.For(First).Collection("*")));
    }

    [Fact]
    public async Task A_cached_page_records_by_beacon_and_shows_counts_in_the_visitors_culture()
    {
        await RecordAsync(First, 1);
        await Db.Set<ViewTotal<Post, int>>().ExecuteUpdateAsync(set => set.SetProperty(total => total.Views, 12_345));
        var visitor = await PersonAsync("accept-all");
        var page = await visitor.PageAsync($"/post/{First.Id}?culture=de");
        Assert.Equal("""<data id="all" class="count" value="12345">12.345</data>""", page.QuerySelector("#all")!.OuterHtml);

        var script = page.QuerySelector("script[data-view]")!;
        Assert.Contains("sendBeacon", await visitor.TextAsync(script.GetAttribute("src")!));
        async Task<HttpStatusCode> SendAsync(string body, string site = "same-origin") => (await visitor.SendAsync(
            new(HttpMethod.Post, "/_views/record") { Content = new StringContent(body), Headers = { { "Sec-Fetch-Site", site } } })).StatusCode;

        var token = script.GetAttribute("data-view")!;
        Assert.Equal(HttpStatusCode.NoContent, await SendAsync(token));
        Assert.Equal(HttpStatusCode.NoContent, await SendAsync(token));
        Assert.Equal(HttpStatusCode.Forbidden, await SendAsync(token, "cross-site"));
        Assert.Equal(HttpStatusCode.BadRequest, await SendAsync(token[..^3]));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await SendAsync(new string('x', 5000)));

        await Views.FlushAsync();
        Assert.Equal(1, await Views.For(First).Collection("amp").CountAsync());
    }
}
