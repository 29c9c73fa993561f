namespace CookieConsent.ViewCounts.Tests;

[Trait("Needs", "Server")]
public sealed class StoppedServerTests
{
    /// <summary>Half of what the provider's retries take.</summary>
    private static readonly TimeSpan Hung = TimeSpan.FromSeconds(28);

    [Fact]
    public async Task No_page_waits_for_the_providers_retries_and_the_view_is_counted_on_recovery()
    {
        var token = TestContext.Current.CancellationToken;
        using var server = PostgreSqlServer.Launch();
        var database = $"{await server.CreateDatabaseAsync()};Pooling=false";
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Services = services => services
                .AddDbContext<BlogContext>(db => db.UseNpgsql(database, npgsql => npgsql.EnableRetryOnFailure())),
            Consent = consent => consent.AddViewCounts<BlogContext>(),
            After = app => app.MapViewCounts(),
        });
        await using var scope = site.App.Services.CreateAsyncScope();
        var (db, views) = (scope.ServiceProvider.GetRequiredService<BlogContext>(), scope.ServiceProvider.GetRequiredService<IViews>());
        await db.Database.EnsureCreatedAsync(token);
        var post = db.Add(new Post()).Entity;
        await db.SaveChangesAsync(token);
        server.Crash();

        Assert.Equal(ViewResult.Queued, await views.For(post).RecordAsync(token).WaitAsync(Hung, token));
        Assert.False(await views.FlushAsync(token).WaitAsync(Hung, token));
        Assert.Null((await site.NewVisitor().PageAsync($"/post/{post.Id}").WaitAsync(Hung, token)).QuerySelector("#all"));

        server.Start();
        Assert.True(await views.FlushAsync(token));
        Assert.Equal(1, await views.For(post).CountAsync(token));
    }
}
