using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Records.Tests;

public sealed class SetupTests
{
    [Fact]
    public async Task A_context_that_is_not_registered_is_named() =>
        Assert.Contains("AddDbContext<SiteDb>", await FailureAsync(new() { Consent = consent => consent.AddRecords<SiteDb>() }));

    [Fact]
    public async Task A_model_without_the_tables_is_named() => Assert.Contains("modelBuilder.AddConsentRecords()", await FailureAsync(new()
    {
        Services = services => services.AddDbContext<DbContext>(options => options.UseSqlite("Data Source=:memory:")),
        Consent = consent => consent.AddRecords<DbContext>(),
    }));

    [Fact]
    public async Task A_second_context_is_refused() =>
        Assert.Contains("SiteDb already", await FailureAsync(new() { Consent = consent => consent.AddRecords<SiteDb>().AddRecords<DbContext>() }));

    [Fact]
    public async Task Every_bad_setting_is_named_at_once()
    {
        Dictionary<string, string?> settings = new()
        {
            ["Records:Retention"] = "30.00:00:00",
            ["Records:RequestsPerMinute"] = "-1",
            ["Records:QueueCapacity"] = "many",
            ["Records:WriteTimeout"] = "3",
        };

        var message = await FailureAsync(new() { Settings = settings, Consent = consent => consent.AddRecords<SiteDb>() });

        Assert.All(settings.Keys, key => Assert.Contains($"CookieConsent:{key}", message));
    }

    private static async Task<string> FailureAsync(SiteSetup setup) => (await Assert.ThrowsAnyAsync<Exception>(() => TestSite.StartAsync(setup))).Message;
}
