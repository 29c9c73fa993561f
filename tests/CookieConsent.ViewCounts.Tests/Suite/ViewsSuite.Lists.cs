using System.ComponentModel;
using System.Globalization;
using System.Net;

namespace CookieConsent.ViewCounts.Tests;

public abstract partial class ViewsSuite
{
    [Fact]
    public async Task A_list_query_takes_its_counts_into_a_dto_in_one_statement_and_reads_only_what_it_uses()
    {
        await RecordAsync(_posts[2], 4, "a");
        _clock.Advance(TimeSpan.FromDays(15));
        await RecordAsync(_posts[4], 2, "a");
        await RecordAsync(_posts[2], 1);

        var top = await _sql.ExpectAsync(1, () => Db.Posts.OrderByViews("fortnight").Take(3).WithViewCounts("fortnight")
            .Select(row => new Teaser(row.Entity.Title, row.Views)).ToListAsync());
        Assert.Equal([new("Post 5", 2), new("Post 3", 1), new Teaser("Post 1", 0)], top);
        Assert.DoesNotContain("Visitor", _sql.Last);
        Assert.DoesNotContain("Published", _sql.Last);

        var seen = await _sql.ExpectAsync(1, () => Db.Posts.WithViewCounts().Where(row => row.UniqueViews > 0)
            .OrderBy(row => row.Views).ToListAsync());
        Assert.Equal([("Post 5", 2, 1), ("Post 3", 5, 1)], seen.Select(row => (row.Entity.Title, row.Views, row.UniqueViews)));
    }

    [Fact]
    public async Task Ordering_takes_the_apps_named_periods_and_null_still_means_all_time()
    {
        await RecordAsync(_posts[2], 4, "a");
        await RecordAsync(_posts[2], 1, "b");
        _clock.Advance(TimeSpan.FromDays(15));
        await RecordAsync(_posts[3], 2);
        await Views.For(_posts[4]).Collection("amp").Visitor("a").RecordAsync();
        static async Task<string> TopAsync(IQueryable<Post> posts) => (await posts.FirstAsync()).Title;

        Assert.Equal("Post 4", await TopAsync(Db.Posts.OrderByViews(" FORTNIGHT ")));
        Assert.Equal("Post 5", await TopAsync(Db.Posts.OrderByUniqueViews("fortnight")));
        Assert.Equal("Post 5", await TopAsync(Db.Posts.OrderByViews("3w", "amp")));
        Assert.Equal("Post 1", await TopAsync(Db.Posts.OrderByViews("3w", direction: ListSortDirection.Ascending)));
        Assert.Equal("Post 3", await TopAsync(Db.Posts.OrderByViews((string?)null)));
        Assert.Equal("Post 5", await TopAsync(Db.Posts.OrderByUniqueViews(null, "amp")));
        Assert.Contains("Periods setting", Assert.Throws<FormatException>(() => Db.Posts.OrderByViews("quarter")).Message);
    }

    [Fact]
    public async Task Every_kind_of_key_is_counted_by_key_and_in_a_list_query()
    {
        var (video, photo, tag, review) = (new Video(), new Photo(), new Tag { Name = "o'neil; --" }, new Review());
        Db.AddRange(video, photo, tag, review);
        await Db.SaveChangesAsync();

        async Task CheckAsync<T, TKey>(T entity, TKey key, TKey unknown, int statements)
            where T : class
            where TKey : notnull
        {
            await RecordAsync(entity, 2, "a");
            var counts = await _sql.ExpectAsync(statements, () => Views.For<T>().CountByKeyAsync([key, unknown, key]));
            Assert.Equal(new Dictionary<TKey, long> { [key] = 2, [unknown] = 0 }, counts);
            var row = await _sql.ExpectAsync(1, () => Db.Set<T>().WithViewCounts("today").SingleAsync());
            Assert.Equivalent(entity, row.Entity);
            Assert.Equal((2, 1), (row.Views, row.UniqueViews));
            Assert.Equal([key, key], (await Views.For(entity).ListAsync()).Select(view => (TKey)view.EntityKey));
        }

        await CheckAsync(video, video.Id, -1, statements: 1);
        await CheckAsync(photo, photo.Id, Guid.Empty, statements: 1);
        await CheckAsync(review, review.Id, 0, statements: 1);
        await CheckAsync(tag, tag.Name, "gone", statements: 3);

        string[] names = [tag.Name, "", "a\0", "a\ud800", .. Enumerable.Range(0, 50).Select(number => $"gone {number}")];
        var found = await _sql.ExpectAsync(3, () => Views.For<Tag>().CountByKeyAsync(names));
        Assert.Equal((54, 2), (found.Count, found.Values.Sum()));
        Assert.Empty(await _sql.ExpectAsync(0, () => Views.For<Post>().CountByKeyAsync<int>([])));
    }

    [Fact]
    public async Task Days_are_counted_in_the_sites_time_zone_across_both_clock_changes()
    {
        // The first and last instant of a day of 23 hours and of one of 25, and the instants next to them.
        string[] times =
        [
            "03-28T22:59:59.999", "03-28T23:00:00", "03-29T21:59:59.999", "03-29T22:00:00",
            "10-24T21:59:59.999", "10-24T22:00:00", "10-25T22:59:59.999", "10-25T23:00:00",
        ];
        foreach (var time in times)
        {
            _clock.SetUtcNow(DateTimeOffset.Parse($"2026-{time}Z", CultureInfo.InvariantCulture));
            await RecordAsync(First, 1, "a");
        }

        static string Busy(IEnumerable<DailyViewCount> days) =>
            string.Join(' ', days.Where(day => day.Count > 0).Select(day => $"{day.Day.Month}/{day.Day.Day}={day.Count}"));

        var days = await _sql.ExpectAsync(1, () => Views.For(First).Period("50y").CountByDayAsync());
        Assert.Equal("3/28=1 3/29=2 3/30=1 10/24=1 10/25=2 10/26=1", Busy(days));
        Assert.Equal((new DateOnly(1976, 10, 26), new DateOnly(2026, 10, 26)), (days[0].Day, days[^1].Day));

        var visitors = await _sql.ExpectAsync(2, () => Views.For<Post>().Unique().CountByDayAsync());
        Assert.Equal("3/28=1 3/29=1 3/30=1 10/24=1 10/25=1 10/26=1", Busy(visitors));
        Assert.Equal((new DateOnly(2026, 3, 28), 213), (visitors[0].Day, visitors.Count));
    }

    [Fact]
    public async Task Days_have_no_gaps_end_today_can_be_remembered_and_lose_what_is_pruned()
    {
        var view = Views.For(First);
        static async Task<string> DaysAsync(ViewQuery query) =>
            string.Join(' ', (await query.CountByDayAsync()).Select(day => $"{day.Day.Day}={day.Count}"));

        Assert.Equal(("", "19=0 20=0"), (await DaysAsync(view), await DaysAsync(view.Period(Period.PastDays(1)))));
        await RecordAsync(First, 2);
        _clock.Advance(TimeSpan.FromDays(2));
        await RecordAsync(First, 1);

        Assert.Equal("20=2 21=0 22=1", await DaysAsync(view.Period("1000y")));
        Assert.Equal("21=0 22=1", await DaysAsync(view.Period(Period.Between(new DateOnly(2026, 3, 21), new DateOnly(2026, 3, 31)))));
        Assert.Equal("", await DaysAsync(view.Period(Period.Since(new DateOnly(2026, 3, 23)))));
        Assert.Equal("", await DaysAsync(view.Period(Period.UpTo(DateTimeOffset.MinValue))));

        Assert.Equal((3, "20=2 21=0 22=1"), (await view.Remember().CountAsync(), await DaysAsync(view.Remember())));
        await RecordAsync(First, 1);
        Assert.Equal("20=2 21=0 22=1", await _sql.ExpectAsync(0, () => DaysAsync(view.Remember())));
        await view.ForgetAsync();
        Assert.Equal("20=2 21=0 22=2", await DaysAsync(view.Remember()));

        await Views.PruneAsync(_clock.GetUtcNow().AddDays(-1));
        Assert.Equal(("22=2", "20=0 21=0 22=2"), (await DaysAsync(view.Remember()), await DaysAsync(view.Period(Period.PastDays(2)))));
        Assert.Equal(2, (await view.ListAsync()).Count);
        Assert.Equal(4, await Db.Posts.WithViewCounts().MaxAsync(row => row.Views));
        Assert.Equal(2, await Db.Posts.WithViewCounts("1w").MaxAsync(row => row.Views));
    }

    [Fact]
    public async Task Single_views_are_read_newest_first_by_page_and_by_visitor()
    {
        var start = _clock.GetUtcNow();
        await Views.For(First).Visitor("a").Collection("AMP").Address(IPAddress.Parse("192.0.2.1")).RecordAsync();
        _clock.Advance(TimeSpan.FromHours(1));
        await RecordAsync(_posts[1], 1, "a");
        await RecordAsync(First, 1, "b");
        await RecordAsync(First, 1);
        async Task<IEnumerable<long>> IdsAsync(ViewQuery query, int skip = 0, int take = 100) =>
            (await _sql.ExpectAsync(1, () => query.ListAsync(skip, take))).Select(view => view.Id);

        Assert.Equal(
            new RecordedView { Id = 1, EntityKey = First.Id, Time = start, Collection = "amp", Visitor = "a", IpAddress = "192.0.2.1" },
            (await Views.For(First).ListAsync())[^1]);
        Assert.Equal([4, 3, 1], await IdsAsync(Views.For(First)));
        Assert.Equal([3, 2], await IdsAsync(Views.For<Post>(), skip: 1, take: 2));
        Assert.Equal([2, 1], await IdsAsync(Views.For<Post>().Visitor("a")));
        Assert.Empty(await IdsAsync(Views.For<Post>(), take: 0));

        await Views.EraseVisitorAsync("a");
        Assert.Empty(await IdsAsync(Views.For<Post>().Visitor("a")));
    }

    [Fact]
    public async Task Mistakes_in_lists_are_named()
    {
        static async Task SaysAsync<T>(string text, Func<Task> call)
            where T : Exception => Assert.Contains(text, (await Assert.ThrowsAsync<T>(call)).Message);

        await SaysAsync<ArgumentException>("Int64", () => Views.For<Video>().CountByKeyAsync([1]));
        await SaysAsync<ArgumentException>("not null", () => Views.For<Tag>().CountByKeyAsync<string>([null!]));
        await SaysAsync<InvalidOperationException>("For<Post>()", () => Views.For(First).CountByKeyAsync([1]));
        await SaysAsync<InvalidOperationException>("For<Post>()", () => Views.For<Review>().CountByDayAsync());
        await SaysAsync<InvalidOperationException>("For<Post>()", () => Views.For<Review>().ListAsync());
        await SaysAsync<InvalidOperationException>("Unique()", () => Views.For(First).Unique().ListAsync());
        await SaysAsync<ArgumentOutOfRangeException>("skip", () => Views.For(First).ListAsync(skip: -1));
        await SaysAsync<ArgumentOutOfRangeException>("take", () => Views.For(First).ListAsync(take: -1));
        await SaysAsync<InvalidOperationException>("HasViews()", () => Db.Set<Draft>().WithViewCounts().ToListAsync());
        await SaysAsync<InvalidOperationException>("CountEachAsync", () => _posts.AsQueryable().WithViewCounts("7d").ToListAsync());
    }

    private sealed record Teaser(string Title, long Views);
}
