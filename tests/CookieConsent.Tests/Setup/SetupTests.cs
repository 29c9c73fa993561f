using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace CookieConsent.Tests.Setup;

public class SetupTests
{
    [Theory]
    [InlineData("Lifetime", "six months")]
    [InlineData("Lifetime", "0")]
    [InlineData("Lifetime", "48:00:00")]
    [InlineData("CookieName", "my cookie")]
    [InlineData("CookieDomain", "https://example.com")]
    [InlineData("PolicyUrl", "privacy")]
    [InlineData("RoutePrefix", "/{tenant}")]
    [InlineData("Rendering", "7")]
    [InlineData("LocalesPath", "missing")]
    public async Task A_bad_setting_is_named(string name, string value)
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => TestSite.StartAsync(new SiteSetup { Settings = { [name] = value } }));

        Assert.Contains($"CookieConsent:{name}", error.Message);
    }

    [Fact]
    public async Task Settings_are_read_as_people_type_them()
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["lifetime"] = " 90 ", ["RoutePrefix"] = "privacy/", ["CookieDomain"] = " .Example.com", ["Rendering"] = "shared",
                ["CookieName"] = "" },
            Consent = consent => consent.Configure(options => options.LocalesPath = " "),
        });
        var response = await site.NewVisitor(origin: "https://www.example.com").PostAsync("/privacy/accept-essentials");

        Assert.EndsWith("domain=example.com; path=/; secure; samesite=lax", Assert.Single(response.SetCookies("cookie_consent")));
        Assert.Equal(TimeSpan.FromDays(90), site.App.Services.GetRequiredService<IOptions<CookieConsentOptions>>().Value.Lifetime);
    }

    [Fact]
    public async Task A_forgotten_add_call_is_named()
    {
        await using var app = TestSite.CreateBuilder(new()).Build();

        Assert.Contains("AddCookieConsent", Assert.Throws<InvalidOperationException>(() => app.UseCookieConsent()).Message);
    }

    [Fact]
    public async Task A_forgotten_use_call_is_named()
    {
        await using var app = TestSite.CreateBuilder(new() { Services = services => services.AddCookieConsent() }).Build();
        app.MapCookieConsent();
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.StartAsync(TestContext.Current.CancellationToken));

        Assert.Contains("Call app.UseCookieConsent", error.Message);
    }

    [Fact]
    public async Task A_forgotten_map_call_is_named()
    {
        await using var app = TestSite.CreateBuilder(new() { Services = services => services.AddCookieConsent() }).Build();
        app.UseCookieConsent();
        app.MapRazorPages();
        await app.StartAsync(TestContext.Current.CancellationToken);
        using var client = Microsoft.AspNetCore.TestHost.HostBuilderTestServerExtensions.GetTestClient(app);
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => client.GetAsync("/", TestContext.Current.CancellationToken));

        Assert.Contains("Call app.MapCookieConsent", error.Message);
    }
}
