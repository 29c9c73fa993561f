using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.ViewCounts;

public sealed class Story
{
    public int Id { get; set; }
}

public sealed class StoryContext(DbContextOptions<StoryContext> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Story>().HasViews().HasData(new Story { Id = 1 });
}

public sealed class BeaconTests : BrowserTest
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("views-");

    [Fact]
    public async Task A_page_from_the_output_cache_counts_each_view_and_cools_down_after_consent()
    {
        var site = await StartSiteAsync(new SiteSetup
        {
            Cookies = _ => { },
            Services = services => services
                .AddOutputCache(cache => cache.AddBasePolicy(policy => policy.With(context => context.HttpContext.Request.Path == "/viewed")))
                .AddDbContext<StoryContext>(options => options.UseSqlite($"Data Source={Path.Combine(_data.FullName, "site.db")};Pooling=False")),
            Consent = consent => consent.AddViewCounts<StoryContext>(),
            After = app =>
            {
                app.UseOutputCache();
                app.MapViewCounts();
            },
        });
        await using var scope = site.App.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<StoryContext>().Database.EnsureCreatedAsync();
        var page = (await NewVisitorAsync(site, new() { UserAgent = Tracker.TrackerTest.Person })).Page;

        async Task<bool> ViewAsync()
        {
            IResponse? document = null;
            await page.RunAndWaitForResponseAsync(async () => document = await page.GotoAsync("/viewed"), "**/_views/record");
            return document!.Headers.ContainsKey("age");
        }

        Assert.Equal((false, true), (await ViewAsync(), await ViewAsync()));
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        Assert.Equal((false, true), (await ViewAsync(), await ViewAsync()));

        var views = scope.ServiceProvider.GetRequiredService<IViews>();
        await views.FlushAsync();
        Assert.Equal((3, 1), (await views.For<Story>().CountAsync(), await views.For<Story>().Unique().CountAsync()));
    }

    protected override void CleanUp() => _data.Delete(recursive: true);
}
