namespace CookieConsent.ViewCounts.Tests;

public class SetupTests
{
    [Fact]
    public void A_second_context_is_refused()
    {
        var consent = new ServiceCollection().AddCookieConsent().AddViewCounts<BlogContext>().AddViewCounts<BlogContext>();

        Assert.Contains("BlogContext already", Assert.Throws<InvalidOperationException>(() => consent.AddViewCounts<DbContext>()).Message);
    }

    [Fact]
    public async Task A_database_that_ignores_case_takes_two_spellings_for_one_visitor()
    {
        using var file = new ScratchDatabase();
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Services = services => services.AddDbContext<BlogContext>(options => options.UseSqlite(file.ConnectionString)),
            Consent = consent => consent.AddViewCounts<BlogContext>(),
        });
        await using var scope = site.App.Services.CreateAsyncScope();
        var (db, token) = (scope.ServiceProvider.GetRequiredService<BlogContext>(), TestContext.Current.CancellationToken);
        await db.Database.ExecuteSqlRawAsync(db.Database.GenerateCreateScript().Replace("\"Visitor\" TEXT", "\"Visitor\" TEXT COLLATE NOCASE"), token);
        var post = db.Add(new Post()).Entity;
        await db.SaveChangesAsync(token);
        var views = scope.ServiceProvider.GetRequiredService<IViews>().For(post);

        Assert.Equal(ViewResult.Counted, await views.Visitor("Reader").RecordAsync(token));
        Assert.Equal(ViewResult.Counted, await views.Visitor("reader").RecordAsync(token));
        Assert.Equal(1, await views.Unique().CountAsync(token));
    }
}
