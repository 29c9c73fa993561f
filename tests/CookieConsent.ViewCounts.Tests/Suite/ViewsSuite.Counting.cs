using System.ComponentModel;
using CookieConsent.ViewCounts.Storage;

namespace CookieConsent.ViewCounts.Tests;

public abstract partial class ViewsSuite
{
    [Fact]
    public async Task Counts_and_orders_agree_with_a_naive_count_of_the_views()
    {
        var random = new Random(7);
        List<(int Post, string? Collection, string? Visitor, DateTimeOffset Time)> seen = [];
        for (var i = 0; i < 150; i++)
        {
            _clock.Advance(TimeSpan.FromMinutes(random.Next(300)));
            var post = _posts[Math.Min(random.Next(6), random.Next(6)) + 1];
            var (collection, visitor) = (random.GetItems<string?>([null, "amp", "feed"], 1)[0], random.GetItems<string?>([null, "a", "A", "b", "c"], 1)[0]);
            var view = collection is null ? Views.For(post) : Views.For(post).Collection(collection);
            view = visitor is null ? view : view.Visitor(visitor);
            await (i % 5 == 0 ? view : view.Queued()).RecordAsync();
            await (i % 5 == 4 ? Views.FlushAsync() : Task.CompletedTask);
            seen.Add((post.Id, collection, IgnoresCase ? visitor?.ToLowerInvariant() : visitor, _clock.GetUtcNow()));
        }

        var now = _clock.GetUtcNow();
        (Period? Period, Func<DateTimeOffset, bool> Holds)[] periods =
        [
            (null, _ => true),
            (Period.UpTo(seen[100].Time), time => time <= seen[100].Time),
            (Period.LastHours(20), time => time >= now.AddHours(-20)),
            (Period.Between(seen[40].Time, seen[90].Time), time => time >= seen[40].Time && time <= seen[90].Time),
        ];

        foreach (var ((period, holds), collection, unique) in from p in periods from c in new[] { null, "amp" } from u in new[] { false, true } select (p, c, u))
        {
            long Naive(int? post) => seen.Where(view => view.Post == (post ?? view.Post) && holds(view.Time) && view.Collection == (collection ?? view.Collection))
                .Select((view, index) => unique ? view.Visitor : $"{index}").OfType<string>().Distinct().Count();

            ViewQuery Narrow(ViewQuery query)
            {
                query = period is null ? query : query.Period(period);
                query = collection is null ? query : query.Collection(collection);
                return unique ? query.Unique() : query;
            }

            Assert.Equal(Naive(null), await Narrow(Views.For<Post>()).CountAsync());
            Assert.Equal(Naive(_posts[2].Id), await Narrow(Views.For(_posts[2])).CountAsync());
            Assert.Equal(_posts.ToDictionary(post => post, post => Naive(post.Id)), await Narrow(Views.For<Post>()).CountEachAsync(_posts));

            var byKey = _posts.ToDictionary(post => post.Id, post => Naive(post.Id));
            Assert.Equal(byKey, await _sql.ExpectAsync(1, () => Narrow(Views.For<Post>()).CountByKeyAsync(byKey.Keys)));
            Assert.Equal(byKey, await _sql.ExpectAsync(1, () => Db.Posts.WithViewCounts(period, collection)
                .ToDictionaryAsync(row => row.Entity.Id, row => unique ? row.UniqueViews : row.Views)));

            var matching = seen.Where(view => view.Post == _posts[2].Id && holds(view.Time))
                .Where(view => view.Collection == (collection ?? view.Collection)).ToList();
            var byDay = matching.Where(view => !unique || view.Visitor is not null)
                .GroupBy(view => DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeBySystemTimeZoneId(view.Time, "Europe/Berlin").DateTime))
                .Select(day => new DailyViewCount(day.Key, unique ? day.DistinctBy(view => view.Visitor).Count() : day.Count()));
            Assert.Equal(byDay, (await Narrow(Views.For(_posts[2])).CountByDayAsync()).Where(day => day.Count > 0));
            if (!unique)
            {
                var listed = await Narrow(Views.For(_posts[2])).ListAsync();
                Assert.Equal(matching.Select(view => view.Time).Reverse(), listed.Select(view => view.Time));
            }

            foreach (var (direction, sign) in new[] { (ListSortDirection.Descending, -1), (ListSortDirection.Ascending, 1) })
            {
                var expected = _posts.Where(post => post.Published).OrderBy(post => sign * Naive(post.Id)).ThenBy(post => post.Id).Select(post => post.Id).ToList();
                var ordered = unique ? Db.Posts.OrderByUniqueViews(period, collection, direction) : Db.Posts.OrderByViews(period, collection, direction);
                var published = ordered.Where(post => post.Published);

                Assert.Equal(expected, (await published.ToListAsync()).Select(post => post.Id));
                foreach (var (skip, take) in new[] { (0, 2), (2, 4), (5, 10) })
                {
                    Assert.Equal(expected.Skip(skip).Take(take), await published.Skip(skip).Take(take).Select(post => post.Id).ToListAsync());
                }
            }
        }
    }

    [Fact]
    public async Task A_derived_type_does_not_stand_for_its_whole_base_type()
    {
        await RecordAsync(First, 1);

        await Assert.ThrowsAsync<InvalidOperationException>(() => Views.For<Review>().CountAsync());
        Assert.Contains("For<Post>()", (await Assert.ThrowsAsync<InvalidOperationException>(() => Views.For<Review>().RemoveAsync())).Message);
        Assert.Equal(1, await Views.For<Post>().CountAsync());
    }

    [Fact]
    public void A_key_that_no_database_could_hold_is_refused_before_it_reaches_one() => Assert.All(
        ["a\0", "a\ud800"], name => Assert.Throws<UnsavedEntityException>(() => Views.For(new Tag { Name = name })));

    [Fact]
    public async Task An_ordered_query_composes_like_any_other()
    {
        await RecordAsync(_posts[4], 2);
        await RecordAsync(_posts[1], 3);
        var ordered = Db.Posts.Where(post => post.Published).OrderByViews();
        IQueryable<Post> plain = ordered;

        Assert.Equal(["Post 5", "Post 1"], (await ordered.Take(2).ToListAsync()).Select(post => post.Title));
        Assert.Equal(["Post 1"], await plain.Skip(1).Take(1).Select(post => post.Title).ToListAsync());
        Assert.Equal(["Post 5", "Post 8"], await ordered.ThenByDescending(post => post.Title).Take(2).Select(post => post.Title).ToListAsync());
        Assert.Equal(["Post 3"], await ordered.Skip(1).Where(post => post.Title != "Post 1").Take(1).Select(post => post.Title).ToListAsync());
        Assert.Equal((7, "Post 5"), (await ordered.CountAsync(), ordered.AsEnumerable().First().Title));
    }

    [Fact]
    public async Task Days_follow_the_sites_time_zone_and_clock_across_a_clock_change()
    {
        foreach (var time in new[] { "2026-03-28T22:59:59Z", "2026-03-28T23:00:00Z", "2026-03-29T21:59:59Z", "2026-03-29T22:00:00Z" })
        {
            _clock.SetUtcNow(DateTimeOffset.Parse(time, System.Globalization.CultureInfo.InvariantCulture));
            await RecordAsync(time.Contains("22:00") ? _posts[3] : _posts[2], 1);
        }

        var (posts, sunday) = (Views.For<Post>(), new DateOnly(2026, 3, 29));
        Assert.Equal(2, await posts.Period(Period.Between(sunday, sunday)).CountAsync());
        Assert.Equal((3, 3), (await posts.Period(Period.Since(sunday)).CountAsync(), await posts.Period(Period.UpTo(sunday)).CountAsync()));
        Assert.Equal((1, 3), (await posts.Period("today").CountAsync(), await posts.Period(Period.PastDays(1)).CountAsync()));
        Assert.Equal((2, 4), (await posts.Period(" 1 H ").CountAsync(), await posts.Period("fortnight").CountAsync()));
        Assert.Equal(_posts[3].Id, (await Db.Posts.OrderByViews(Period.PastDays(0)).FirstAsync()).Id);
    }

    [Fact]
    public async Task A_remembered_count_holds_for_its_time_even_in_a_moving_period_and_can_be_dropped()
    {
        var (sliding, other) = (Views.For(First).Period("24h"), Views.For(_posts[1]).Remember());
        var until = Views.For(First).Remember(_clock.GetUtcNow().AddHours(1));
        Assert.Equal((0, 0, 0), (await sliding.Remember().CountAsync(), await until.CountAsync(), await other.CountAsync()));

        await RecordAsync(First, 1);
        await RecordAsync(_posts[1], 1);
        _clock.Advance(TimeSpan.FromMinutes(9));
        Assert.Equal((0, 1), (await sliding.Remember().CountAsync(), await sliding.CountAsync()));
        Assert.Equal(1, await sliding.Remember(TimeSpan.FromMinutes(5)).CountAsync());
        Assert.Equal(0, await until.CountAsync());

        await Views.For(First).ForgetAsync();
        Assert.Equal((1, 0), (await until.CountAsync(), await other.CountAsync()));
        _clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(1, await other.CountAsync());
    }

    [Fact]
    public async Task Pruning_keeps_the_totals_and_erasing_keeps_the_views()
    {
        await RecordAsync(First, 2, "old");
        _clock.Advance(TimeSpan.FromDays(10));
        await RecordAsync(First, 1, "stays");
        await Views.For(First).Visitor("goes").Collection("amp").Address(System.Net.IPAddress.Loopback).RecordAsync();
        await RecordAsync(_posts[1], 1, "goes");

        Assert.Equal(2, await Views.PruneAsync(_clock.GetUtcNow().AddDays(-1)));
        Assert.Equal((4, 3), await CountsAsync(First));
        Assert.Equal(2, await Views.EraseVisitorAsync("goes"));
        Assert.Equal((4, 2), await CountsAsync(First));
        Assert.Equal(0, await Views.For(First).Collection("amp").Unique().CountAsync());
        Assert.Equal(["stays", "", ""], (await RowsAsync()).Select(view => view.Visitor + view.IpAddress));
        Assert.Equal(["stays"], await Db.Set<Viewer<Post, int>>().Select(viewer => viewer.Visitor).ToListAsync());
    }

    [Fact]
    public async Task Pruning_takes_more_than_one_statement_s_worth_of_views_and_none_that_are_newer()
    {
        await RecordAsync(First, 1);
        for (var doubling = 0; doubling < 14; doubling++)
        {
            await ExecuteAsync(
                $"""INSERT INTO "PostViews" ("EntityId", "Time") SELECT "EntityId", "Time" - {1 << doubling} FROM "PostViews" """);
        }

        Assert.Equal((1 << 14) - 1, await Views.PruneAsync(_clock.GetUtcNow()));
        Assert.Single(await RowsAsync());
    }

    [Fact]
    public async Task Views_go_with_their_entity_only_when_asked()
    {
        var video = Db.Add(new Video()).Entity;
        await Db.SaveChangesAsync();
        foreach (var entity in new object[] { video, First, _posts[1] })
        {
            await RecordAsync(entity, 1, "a");
        }

        await Db.Set<Video>().ExecuteDeleteAsync();
        await Db.Posts.Where(post => post.Id == First.Id).ExecuteDeleteAsync();
        Assert.Equal(0, await Views.For<Video>().CountAsync());
        Assert.Equal(0, await Db.Database.SqlQueryRaw<int>(InDialect("""SELECT 1 AS "Value" FROM "Plays" """)).CountAsync());
        Assert.Equal(2, await Views.For<Post>().CountAsync());

        await Views.For(First).RemoveAsync();
        Assert.Equal((0, 0), await CountsAsync(First));
        Assert.Equal([_posts[1].Id], (await RowsAsync()).Select(view => view.EntityId));
    }
}
