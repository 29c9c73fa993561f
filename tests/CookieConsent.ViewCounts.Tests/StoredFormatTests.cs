using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.ViewCounts.Tests;

public class StoredFormatTests
{
    [Fact]
    public async Task Tables_of_version_1_keep_their_counts_and_cooldowns_and_take_more()
    {
        using var file = new ScratchDatabase(StoredFormats.PathOf("1/view-counts.db"));
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Time = new FakeTimeProvider(StoredFormats.Written),
            Settings = { ["ViewCounts:WriteTimeout"] = "00:02:00" },
            Services = services => services.AddDbContext<BlogContext>(options => options.UseSqlite(file.ConnectionString)),
            Consent = consent => consent.AddViewCounts<BlogContext>(),
        });
        await using var scope = site.App.Services.CreateAsyncScope();
        var (db, token) = (scope.ServiceProvider.GetRequiredService<BlogContext>(), TestContext.Current.CancellationToken);
        var views = scope.ServiceProvider.GetRequiredService<IViews>().For(new Post { Id = 2 });

        Assert.Equal((4, 2), (await views.CountAsync(token), await views.Unique().CountAsync(token)));
        Assert.Equal((2, 1), (await views.Period("7d").CountAsync(token), await views.Collection("amp").CountAsync(token)));
        Assert.Equal([2, 1], await db.Posts.OrderByViews(Period.PastDays(30)).Take(2).Select(post => post.Id).ToListAsync(token));
        Assert.Equal(ViewResult.CoolingDown, await views.Visitor("second").Cooldown(TimeSpan.FromHours(1)).RecordAsync(token));
        Assert.Equal(ViewResult.Counted, await views.Visitor("first").Cooldown(TimeSpan.FromHours(1)).RecordAsync(token));
    }
}
