using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace CookieConsent.ViewCounts.Tests;

public abstract partial class ViewsSuite
{
    [Fact]
    public Task Spellings_that_the_key_equates_have_one_count() => CountSpellingsAsync<Article>();

    [Fact]
    public Task Spellings_that_the_key_and_the_view_tables_equate_have_one_count() => CountSpellingsAsync<Topic>();

    [Fact]
    public Task Counts_that_were_stored_under_another_spelling_are_found_and_go_on() => WithWikiAsync(async (_, db, views) =>
    {
        Topic[] topics = [new() { Id = "hello" }, new() { Id = "other" }];
        db.AddRange(topics);
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
        db.Add(new ViewTotal<Topic, string> { EntityId = "Hello", Collection = "*", Views = 5 });
        await db.SaveChangesAsync();

        Assert.Equal(ViewResult.Counted, await views.For(topics[0]).RecordAsync());

        var each = await views.For<Topic>().CountEachAsync(topics);
        Assert.Equal((6, 6, 0), (await views.For(topics[0]).CountAsync(), each[topics[0]], each[topics[1]]));
    });

    [Fact]
    public Task Keys_that_differ_in_case_are_counted_apart_with_KeyCollation() => WithWikiAsync(async (_, db, views) =>
    {
        ShortLink[] links = [new() { Id = "aB" }, new() { Id = "Ab" }];
        foreach (var link in links)
        {
            db.Add(link);
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }

        foreach (var link in new[] { links[0], links[1], links[0] })
        {
            Assert.Equal(ViewResult.Counted, await views.For(link).RecordAsync());
        }

        Assert.Equal((2, 1), (await views.For(links[0]).CountAsync(), await views.For(links[1]).CountAsync()));
        Assert.Equal(["aB", "Ab"], await db.Set<ShortLink>().OrderByViews().Take(2).Select(link => link.Id).ToListAsync());
    });

    [Fact]
    public Task A_key_with_a_collation_of_its_own_orders_without_a_migration() => WithWikiAsync(async (site, db, views) =>
    {
        db.AddRange("a B c D e".Split(' ').Select(id => new Article { Id = id }));
        await db.SaveChangesAsync();
        foreach (var (id, index) in "e e D c B a".Split(' ').Select((id, index) => (id, index)))
        {
            await views.For(new Article { Id = id }).Visitor($"{index}").RecordAsync();
        }

        foreach (var (period, unique) in from p in new[] { null, Period.PastDays(7) } from u in new[] { false, true } select (p, u))
        {
            var ordered = unique ? db.Set<Article>().OrderByUniqueViews(period) : db.Set<Article>().OrderByViews(period);
            Assert.Equal("e a B c D", string.Join(' ', (await ordered.ToListAsync()).Select(article => article.Id)));
            Assert.Equal(["a", "B"], await ordered.Skip(1).Take(2).Select(article => article.Id).ToListAsync());
        }

        Assert.Contains("Article", Assert.Single(site.Logs, log => log.Message.Contains("KeyCollation")).Message);
    });

    private Task CountSpellingsAsync<T>()
        where T : Named, new() => WithWikiAsync(async (_, db, views) =>
    {
        T[] asked = [new() { Id = "hello" }, new() { Id = "Hello" }, new() { Id = "HELLO" }, new() { Id = "another" }];
        db.AddRange(new T { Id = "hello" }, new T { Id = "another" });
        await db.SaveChangesAsync();
        Assert.Equal(0, await views.For(asked[2]).Remember().CountAsync());

        Assert.Equal(ViewResult.Counted, await views.For(asked[1]).Visitor("a").Cooldown(TimeSpan.FromHours(1)).RecordAsync());
        Assert.Equal(ViewResult.CoolingDown, await views.For(asked[0]).Visitor("a").Cooldown(TimeSpan.FromHours(1)).RecordAsync());
        await views.For(asked[2]).Queued().RecordAsync();
        await views.For(asked[0]).Queued().RecordAsync();
        Assert.True(await views.FlushAsync());

        foreach (var query in new[] { views.For<T>(), views.For<T>().Period("7d") })
        {
            var each = await query.CountEachAsync(asked);
            Assert.Equal([3, 3, 3, 0], asked.Select(entity => each[entity]));
            var byKey = await query.CountByKeyAsync(asked.Select(entity => entity.Id));
            Assert.Equal([3, 3, 3, 0], asked.Select(entity => byKey[entity.Id]));
        }

        foreach (var period in new[] { null, "7d" })
        {
            var rows = await db.Set<T>().OrderByViews(period).Take(2).WithViewCounts(period).ToListAsync();
            Assert.Equal([("hello", 3, 1), ("another", 0, 0)], rows.Select(row => (row.Entity.Id, row.Views, row.UniqueViews)));
        }

        Assert.Equal(3, (await views.For(asked[2]).CountByDayAsync()).Sum(day => day.Count));
        Assert.Equal(["hello", "hello", "hello"], (await views.For(asked[1]).ListAsync()).Select(view => view.EntityKey));

        await views.For(asked[0]).ForgetAsync();
        Assert.Equal((3, 1), (await views.For(asked[2]).Remember().CountAsync(), await views.For(asked[0]).Unique().CountAsync()));
        Assert.Equal("hello", (await db.Set<T>().OrderByViews().Take(1).SingleAsync()).Id);

        await views.For(asked[2]).RemoveAsync();
        Assert.Equal(0, await views.For<T>().CountAsync());
    });

    private async Task WithWikiAsync(Func<TestSite, WikiContext, IViews, Task> test)
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["ViewCounts:WriteTimeout"] = Patience },
            Services = services => services.AddDbContext<WikiContext>(_useDatabase),
            Consent = consent => consent.AddViewCounts<WikiContext>(),
        });
        await using var scope = site.App.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<WikiContext>();
        await db.GetService<IRelationalDatabaseCreator>().CreateTablesAsync();
        await test(site, db, ViewsOf(scope));
    }
}
