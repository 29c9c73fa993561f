using Microsoft.Extensions.Options;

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
    public void A_key_collation_is_refused_for_a_number()
    {
        var post = new ModelBuilder().Entity<Post>();
        post.HasKey(entity => entity.Id);

        var error = Assert.Throws<InvalidOperationException>(() => post.HasViews(tables => tables.KeyCollation = "NOCASE"));

        Assert.Contains("only for a string key", error.Message);
    }

    [Theory]
    [InlineData("WriteTimeout", "00:00:00")]
    [InlineData("ReadTimeout", "01:00:00")]
    public async Task A_timeout_of_nothing_or_of_hours_is_named(string setting, string value)
    {
        var error = await Assert.ThrowsAnyAsync<Exception>(() => TestSite.StartAsync(new SiteSetup
        {
            Settings = { [$"ViewCounts:{setting}"] = value },
            Services = services => services.AddDbContext<BlogContext>(options => options.UseSqlite("Data Source=:memory:")),
            Consent = consent => consent.AddViewCounts<BlogContext>(),
        }));

        Assert.Matches($"{setting} .*00:00:03", error.Message);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("10000001")]
    public async Task A_cooldown_capacity_out_of_range_is_named(string value)
    {
        var error = await Assert.ThrowsAnyAsync<Exception>(() => TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["ViewCounts:CooldownCapacity"] = value },
            Services = services => services.AddDbContext<BlogContext>(options => options.UseSqlite("Data Source=:memory:")),
            Consent = consent => consent.AddViewCounts<BlogContext>(),
        }));

        Assert.Contains($"CooldownCapacity is {value}", error.Message);
    }

    [Fact]
    public async Task Periods_take_any_name_from_the_settings_and_a_bad_one_is_named()
    {
        static Task<TestSite> StartAsync(string period) => TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["ViewCounts:Periods:quarter"] = period },
            Services = services => services.AddDbContext<BlogContext>(options => options.UseSqlite("Data Source=:memory:")),
            Consent = consent => consent.AddViewCounts<BlogContext>(),
        });

        await using var site = await StartAsync("3mo");
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync("3m"));

        var periods = site.App.Services.GetRequiredService<IOptions<ViewCountOptions>>().Value.Periods;
        Assert.Equal("last 3 months", periods["Quarter"].ToString());
        Assert.Empty(site.Logs);
        Assert.Matches("CookieConsent:ViewCounts:Periods:quarter .*24h", error.Message);
    }

    [Fact]
    public async Task A_database_that_ignores_case_takes_two_spellings_for_one_visitor()
    {
        using var file = new ScratchDatabase();
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["ViewCounts:WriteTimeout"] = "00:02:00" },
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
