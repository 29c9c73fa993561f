using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.Dashboard;

public sealed class EmbeddedTests(EmbeddedTests.Database database) : BrowserTest, IClassFixture<EmbeddedTests.Database>
{
    [Fact]
    public async Task The_embedded_dashboard_works_in_place_under_a_nonce_and_keeps_its_styles_apart()
    {
        var setup = new SiteSetup
        {
            Consent = consent => consent.AddAnalytics(options => options.ConnectionString = database.ConnectionString),
            Services = services => services.AddAuthorizationBuilder().AddPolicy("ViewAnalytics", policy => policy.RequireAssertion(_ => true)),
            After = app =>
            {
                app.UseAnalytics();
                app.MapAnalytics();
                app.MapAnalyticsDashboard();
            },
        };
        var page = (await VisitAsync("/admin?section=7", setup.WithNonce())).Page;
        await page.Banner().Button("Accept all").ClickAsync();
        await Expect(page.Banner()).ToBeHiddenAsync();
        await page.EvaluateAsync("""
            () => {
                const sheet = new CSSStyleSheet();
                sheet.replaceSync('main h2 { text-transform: uppercase }');
                document.adoptedStyleSheets = [sheet];
                document.querySelector('h1').textContent = 'Not reloaded';
            }
            """);

        await page.GetByLabel("Reports").GetByText("Consent").ClickAsync();

        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "Choices by day" })).ToHaveCSSAsync("text-transform", "none");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Not reloaded");
        await Expect(page.Locator("h1")).ToHaveCSSAsync("font-size", "32px");
        Assert.EndsWith("/admin?section=7&tab=consent", page.Url, StringComparison.Ordinal);
        await page.AssertAccessibleAsync();
    }

    public sealed class Database : IDisposable
    {
        private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("consent-embedded-");

        public string ConnectionString => $"Data Source={Path.Combine(_folder.FullName, "analytics.db")}";

        public void Dispose() => _folder.Delete(recursive: true);
    }
}
