using System.Data.Common;
using CookieConsent.ViewCounts.Recording;
using CookieConsent.ViewCounts.Storage;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace CookieConsent.ViewCounts.Tests;

public abstract partial class ViewsSuite
{
    /// <summary>Less than any provider waits for a lock by itself.</summary>
    private static readonly TimeSpan Hung = TimeSpan.FromSeconds(25);

    [Fact]
    public async Task A_view_that_waits_for_a_lock_is_queued_and_counted_once()
    {
        await RecordAsync(First, 1);
        await using var site = await StartSiteAsync(writeTimeout: "00:00:00.2");
        var visitor = await PersonAsync(site: site);

        await Db.Database.CreateExecutionStrategy().ExecuteAsync(async () =>
        {
            await using var transaction = await Db.Database.BeginTransactionAsync();
            await ExecuteAsync("""UPDATE "PostViewTotals" SET "Views" = "Views" """);
            Assert.Equal("Queued", await visitor.TextAsync($"/view/{First.Id}").WaitAsync(Hung));
        });

        await using var scope = site.App.Services.CreateAsyncScope();
        Assert.True(await ViewsOf(scope).FlushAsync());
        Assert.Equal((2, 2), (await Views.For(First).CountAsync(), (await RowsAsync()).Count));
        Assert.Contains(site.Logs, log => log.Exception?.Message.Contains("WriteTimeout") == true);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_commit_that_outlasts_the_wait_is_counted_once(bool isStored)
    {
        await RecordAsync(First, 1);
        var release = new TaskCompletionSource();
        var commit = new FirstCommit(isStored, () => release.Task);
        await using var site = await StartSiteAsync(writeTimeout: "00:00:01", database: _useDatabase + (db => db.AddInterceptors(commit)));
        await using var scope = site.App.Services.CreateAsyncScope();

        try
        {
            Assert.Equal(ViewResult.Queued, await ViewsOf(scope).For(First).RecordAsync().WaitAsync(Hung));
        }
        finally
        {
            release.SetResult();
        }

        Assert.True(await ViewsOf(scope).FlushAsync());
        Assert.Equal((2, 2), (await Views.For(First).CountAsync(), (await RowsAsync()).Count));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_commit_that_fails_is_counted_once_whether_or_not_it_was_stored(bool isStored)
    {
        var commit = new FirstCommit(isStored, () => throw new TimeoutException("The answer got lost."));
        await using var site = await StartSiteAsync(database: _useDatabase + (options => options.AddInterceptors(commit)));
        await using var scope = site.App.Services.CreateAsyncScope();

        await ViewsOf(scope).For(First).RecordAsync();

        Assert.True(await ViewsOf(scope).FlushAsync());
        Assert.Equal((1, 1), (await Views.For(First).CountAsync(), (await RowsAsync()).Count));
    }

    [Theory]
    [InlineData("PostViews")]
    [InlineData("PostViewTotals")]
    [InlineData("PostViewDays")]
    [InlineData("PostViewers")]
    public async Task A_missing_table_holds_up_only_its_own_entity_and_loses_no_view(string table)
    {
        var video = Db.Add(new Video()).Entity;
        await Db.SaveChangesAsync();
        await ExecuteAsync($"""ALTER TABLE "{table}" RENAME TO "Away" """);

        Assert.Equal(ViewResult.Queued, await Views.For(First).Visitor("a").RecordAsync());
        Assert.Equal(ViewResult.Counted, await Views.For(video).RecordAsync());
        await Views.For(video).Queued().RecordAsync();
        await Views.For(_posts[1]).RecordAsync();
        Assert.False(await Views.FlushAsync());
        Assert.Equal(2, await Views.For(video).CountAsync());
        Assert.Contains("Post", Assert.Single(_site.Logs, log => log.Message.Contains("cannot be written")).Message);

        await ExecuteAsync($"""ALTER TABLE "Away" RENAME TO "{table}" """);
        await RecordAsync(_posts[1], 1);
        Assert.True(await Views.FlushAsync());
        Assert.Equal((1, 1), await CountsAsync(First));
        Assert.Equal(3, await Views.For<Post>().CountAsync());
    }

    [Fact]
    public async Task Views_that_wait_for_a_missing_table_leave_room_in_the_queue_for_others()
    {
        var video = Db.Add(new Video()).Entity;
        await Db.SaveChangesAsync();
        await ExecuteAsync("""DROP TABLE "PostViewDays" """);
        await using var site = await StartSiteAsync(queueCapacity: 2);
        await using var scope = site.App.Services.CreateAsyncScope();
        var views = ViewsOf(scope);
        await views.For(First).RecordAsync();
        await views.For(First).RecordAsync();

        Assert.Equal(ViewResult.Queued, await views.For(video).Queued().RecordAsync());

        await views.FlushAsync();
        Assert.Equal(1, await views.For(video).CountAsync());
        Assert.Contains(site.Logs, log => log.Message.Contains("1 views were dropped: the queue was full"));

        // Or the site would wait for the table when it stops.
        await Db.Posts.ExecuteDeleteAsync();
    }

    [Fact]
    public async Task Erasing_and_pruning_reach_every_other_entity_before_they_report_a_missing_table()
    {
        var video = Db.Add(new Video()).Entity;
        await Db.SaveChangesAsync();
        await RecordAsync(video, 1, "goes");
        await ExecuteAsync("""DROP TABLE "PostViewers" """);

        await Assert.ThrowsAnyAsync<DbException>(() => Views.EraseVisitorAsync("goes"));
        Assert.Equal((1, 0), await CountsAsync(video));
        await Assert.ThrowsAnyAsync<DbException>(() => Views.PruneAsync(_clock.GetUtcNow().AddDays(1)));
        Assert.Equal(0, await Views.For(video).Period("7d").CountAsync());
    }

    /// <summary>For a database with row locks. Another writer counts the batch's second entity once the batch has read the first.</summary>
    protected async Task WriteInTheMiddleOfABatchAsync()
    {
        await RecordAsync(First, 1);
        await RecordAsync(_posts[1], 1);
        var meanwhile = new AfterFirstSave(() => RecordAsync(_posts[1], 3));
        await using var site = await StartSiteAsync(database: _useDatabase + (options => options.AddInterceptors(meanwhile)));
        var database = site.App.Services.GetRequiredService<ViewDatabase>();
        var (tables, now) = (ViewTables.Of(database.Model, typeof(Post)), _clock.GetUtcNow().ToUnixTimeMilliseconds());

        await ViewBatch.WriteAsync(database, [.. _posts[..2].Select(post => new PendingView(tables, post.Id, null, now, null))], default);

        Assert.Equal((2, 5), (await Views.For(First).CountAsync(), await Views.For(_posts[1]).CountAsync()));
    }

    private sealed class AfterFirstSave(Func<Task> action) : SaveChangesInterceptor
    {
        private int _saves;

        public override async ValueTask<int> SavedChangesAsync(
            SaveChangesCompletedEventData eventData, int result, CancellationToken cancellationToken = default)
        {
            await (Interlocked.Increment(ref _saves) == 1 ? action() : Task.CompletedTask);
            return result;
        }
    }

    /// <summary>Acts on the first commit, before or after the database has stored it.</summary>
    private sealed class FirstCommit(bool isStored, Func<Task> action) : DbTransactionInterceptor
    {
        private int _commits;

        public override async ValueTask<InterceptionResult> TransactionCommittingAsync(
            DbTransaction transaction,
            TransactionEventData eventData,
            InterceptionResult result,
            CancellationToken cancellationToken = default)
        {
            await (isStored ? Task.CompletedTask : ActAsync());
            return result;
        }

        public override Task TransactionCommittedAsync(
            DbTransaction transaction, TransactionEndEventData eventData, CancellationToken cancellationToken = default) =>
            isStored ? ActAsync() : Task.CompletedTask;

        private Task ActAsync() => Interlocked.Increment(ref _commits) == 1 ? action() : Task.CompletedTask;
    }
}
