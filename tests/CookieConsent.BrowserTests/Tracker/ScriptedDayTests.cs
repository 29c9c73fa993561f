using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.Tracker;

/// <summary>A day of visits whose rows were worked out beforehand.</summary>
public sealed class ScriptedDayTests : BrowserTest
{
    private const string Markup = """
        <a href="/Tracked/Pricing/">Pricing</a> <a href="/tracked/app#/orders/7">Order</a> <a href="#/orders/8">Next order</a>
        <a href="https://www.paypal.com/checkout">Pay</a>
        <button onclick="Tracker.conversion('purchase')">Confirm</button>
        """;

    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("day-");
    private readonly MovableClock _clock = new();
    private TestSite _site = null!;
    private Func<Task>? _dropDatabase;

    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    [InlineData("ClickHouse")]
    public async Task A_day_of_visits_gives_the_rows_that_were_worked_out_beforehand(string store)
    {
        await StartAsync(store);

        // An advert on Google, a grant at once, and a purchase after 40 minutes at PayPal.
        var buyer = await ArriveAsync("https://www.google.de/", "/Tracked/?gclid=abc&utm_campaign=Spring");
        await AcceptAsync(buyer);
        await FollowAsync(buyer, "Pricing");
        await FollowAsync(buyer, "Pay");
        _clock.Offset += TimeSpan.FromMinutes(40);
        await FollowAsync(buyer, "Back");
        await buyer.Button("Confirm").ClickAsync();

        // An advert on Instagram, and a grant only on the next page.
        var late = await ArriveAsync(
            "https://l.instagram.com/", "/tracked?utm_source=Instagram&utm_medium=cpc&utm_campaign=spring&fbclid=1");
        await FollowAsync(late, "Pricing");
        await AcceptAsync(late);
        await late.Button("Confirm").ClickAsync();

        // A shared link into the hash-routed app, a grant there, the next route, and a reload of it.
        var shared = await ArriveAsync("https://m.facebook.com/", "/tracked/app?fbclid=2#/orders/7");
        await AcceptAsync(shared);
        await shared.GetByRole(AriaRole.Link, new() { Name = "Next order" }).ClickAsync();
        await shared.EvaluateAsync("new Promise(done => setTimeout(done, 50)).then(Tracker.flush)");
        await shared.ReloadAsync();

        // A grant, a bounce, and later a dead link on a blog.
        var reader = await ArriveAsync("https://www.facebook.com/", "/TRACKED/Pricing");
        await AcceptAsync(reader);
        await ArriveAsync("https://blog.example/links", "/gone", reader);

        var refusing = await ArriveAsync("https://www.bing.com/", "/tracked?msclkid=3");
        await refusing.Button("Reject all").ClickAsync();
        await Expect(refusing.Banner()).ToHaveCountAsync(0);
        await FollowAsync(refusing, "Pricing");

        await Task.WhenAll(new[] { buyer, late, shared }.Select(page => page.EvaluateAsync("CookieConsent.ready.then(Tracker.flush)")));
        var reports = _site.App.Services.GetRequiredService<AnalyticsReports>();
        var stats = await reports.GetStatsAsync(new(reports.Today, reports.Today));
        string Rows(ReportDimension by, Func<ReportRow, long> figure) => string.Join(
            ", ", stats.Breakdown(
                by).Where(row => row.Value != ReportRow.None).Select(row => $"{row.Value} {figure(row)}").Order(StringComparer.Ordinal));

        Assert.Equal(
            "/tracked 1, /tracked/Pricing 3, /tracked/app#/orders/7 1, /tracked/app#/orders/8 2, /tracked/thanks 1",
            Rows(ReportDimension.Page, row => row.Count));
        Assert.Equal("direct 1, paid-search 1, paid-social 1, social 2", Rows(ReportDimension.Source, row => row.Sessions));
        Assert.Equal("facebook.com 2, google.com 1", Rows(ReportDimension.Referrer, row => row.Sessions));
        Assert.Equal("spring 2", Rows(ReportDimension.Campaign, row => row.Sessions));
        Assert.Equal("purchase 2", Rows(ReportDimension.Event, row => row.Sessions));
        Assert.Equal("blog.example/links 1", Rows(ReportDimension.ErrorReferrer, row => row.Count));
        Assert.Equal(
            (4, 5, 8, 0.2, 0.8),
            (stats.Totals.Visitors, stats.Totals.Sessions, stats.Totals.PageViews, stats.Totals.BounceRate, stats.ConsentShare));
        Assert.Empty(_site.Logs);

        await reader.GotoAsync("/analytics?range=today");
        await Expect(reader.GetByText("Paid search").Or(reader.GetByText("Facebook"))).ToBeVisibleAsync();
        await reader.SaveScreenshotAsync($"scripted-day-{store}");
    }

    protected override void CleanUp()
    {
        _data.Delete(recursive: true);
        _dropDatabase?.Invoke().GetAwaiter().GetResult();
    }

    private static async Task AcceptAsync(IPage page)
    {
        await page.Button("Accept all").ClickAsync();
        await Expect(page.Banner()).ToHaveCountAsync(0);
    }

    private static async Task FollowAsync(IPage page, string link)
    {
        var before = page.Url;
        await page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();
        await page.WaitForURLAsync(url => url != before);
    }

    /// <summary>Follows a link on another site's page, as a new visitor unless a tab is given. PayPal's page links back.</summary>
    private async Task<IPage> ArriveAsync(string from, string url, IPage? page = null)
    {
        page ??= (await NewVisitorAsync(_site, new() { UserAgent = TrackerTest.Person })).Page;
        foreach (var (site, name, target) in new[] { (from, "Go", url), ("https://www.paypal.com/checkout", "Back", "/tracked/thanks") })
        {
            var link = $"""<a href="{new Uri(_site.Url, target)}" referrerpolicy="unsafe-url">{name}</a>""";
            await page.RouteAsync(site, route => route.FulfillAsync(new() { Body = link, ContentType = "text/html" }));
        }

        await page.GotoAsync(from);
        await FollowAsync(page, "Go");
        return page;
    }

    private async Task StartAsync(string store)
    {
        var connection = store switch
        {
            "PostgreSQL" => await PostgreSqlServer.Shared.CreateDatabaseAsync(),
            "ClickHouse" => await ClickHouseServer.Shared.CreateDatabaseAsync(),
            _ => Path.Combine(_data.FullName, "analytics.db"),
        };
        _dropDatabase = store == "PostgreSQL" ? () => PostgreSqlServer.Shared.DropDatabaseAsync(connection)
            : store == "ClickHouse" ? () => ClickHouseServer.Shared.DropDatabaseAsync(connection)
            : null;
        _site = await StartSiteAsync(new()
        {
            Cookies = _ => { },
            Time = _clock,
            Services = services => services.AddSingleton(new TrackedMarkup(Markup))
                .AddAuthorizationBuilder().AddPolicy("ViewAnalytics", policy => policy.RequireAssertion(_ => true)),
            Consent = consent => consent.AddAnalytics(options =>
            {
                // Noon, whenever the test runs, so that the day does not end in it.
                options.TimeZone = $"Etc/GMT{DateTime.UtcNow.Hour - 12:+0;-0}";
                options.ConnectionString = connection;
                options.Clicks.Enabled = false;
                _ = store == "PostgreSQL" ? options.UsePostgreSql(
                    connection) : store == "ClickHouse" ? options.UseClickHouse(connection) : options;
            }),
            After = app =>
            {
                app.UseStatusCodePages("text/html", "<h1>{0}</h1>");
                app.UseAnalytics();
                app.MapAnalytics();
                app.MapAnalyticsDashboard("/analytics");
            },
        });

        await Eventually.TrueAsync(() => _site.App.Services.GetRequiredService<IAnalytics>().FlushAsync(), "the store has its tables");
    }

    /// <summary>Its timers stay real.</summary>
    private sealed class MovableClock : TimeProvider
    {
        public TimeSpan Offset { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Offset;
    }
}
