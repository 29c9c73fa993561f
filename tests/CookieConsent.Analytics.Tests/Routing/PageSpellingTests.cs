using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.FileProviders;

namespace CookieConsent.Analytics.Tests.Routing;

public sealed class PageSpellingTests : IDisposable
{
    private static readonly (string Address, string Path, string? Route)[] Pages =
    [
        ("/Policy", "/policy", "/policy"), ("/policy/", "/policy", "/policy"), ("/POLICY", "/policy", "/policy"),
        ("/", "/", "/"), ("/Index", "/", "/"),
        ("/Blog/Index", "/blog", "/Blog/{tag?}"), ("/blog/", "/blog", "/Blog/{tag?}"),
        ("/Blog/index/CSharp", "/blog/CSharp", "/Blog/{tag?}"),
        ("/Articles/Tide/", "/articles/Tide", "/articles/{slug}"), ("/articles/tide", "/articles/tide", "/articles/{slug}"),
        ("/mvc/Home/Index", "/mvc", "/mvc/home/index/{id?}"), ("/MVC/home", "/mvc", "/mvc/home/index/{id?}"),
        ("/mvc/Home/Index/AbC", "/mvc/home/index/AbC", "/mvc/home/index/{id?}"),
        ("/mvc/Home/About/", "/mvc/home/about", "/mvc/home/about/{id?}"),
        ("/Files/Some/Folder/", "/files/Some/Folder", "/files/{*rest}"),
        ("/Reset/Short1", "/reset/[removed]", "/reset/{token}"),
        ("/index.html", "/", null), ("/app/Orders/7/", "/app/Orders/7", null),
    ];

    private readonly DirectoryInfo _files = Directory.CreateTempSubdirectory("spelling-");

    [Theory]
    [InlineData("", "")]
    [InlineData("/Shop", "/shop")]
    public async Task Each_page_has_one_spelling_from_the_server_and_from_the_browser(string typedBase, string storedBase)
    {
        await using var site = await StartAsync();
        var visitor = await site.ConsentingVisitorAsync();
        foreach (var (address, _, _) in Pages)
        {
            (await visitor.GetAsync(typedBase + address)).EnsureSuccessStatusCode();
            await visitor.SendAsync(new(HttpMethod.Post, $"{typedBase}/_analytics/events")
            {
                Content = System.Net.Http.Json.JsonContent.Create(new { events = new[] { Browsing.Event(url: typedBase + address) } }),
            });
        }

        var expected = Pages.Select(
            page => $"{(storedBase + page.Path is [_, .., '/'] path ? path[..^1] : storedBase + page.Path)} {page.Route}");
        Assert.Equal(expected, (await site.EventsAsync("page_view")).Select(view => $"{view.Path} {view.Route}"));
        Assert.Equal(expected, (await site.EventsAsync("custom")).Select(view => $"{view.Path} {view.Route}"));
    }

    [Fact]
    public async Task The_spelling_of_before_still_works_in_filters_funnels_and_excluded_paths()
    {
        await using var site = await StartAsync(options => options.ExcludedPaths.Add("/Blog/Index"));
        await (await site.ConsentingVisitorAsync()).OpenAsync(
            "/Policy?utm_campaign=Spring", "/Blog/Index", "/Articles/Tide", "/articles/tide");
        var reports = site.Get<AnalyticsReports>();
        var today = new ReportQuery(reports.Today, reports.Today);
        async Task<long> ViewsAsync(ReportDimension by, string value) =>
            (await reports.GetStatsAsync(today.Where(by, value))).Totals.PageViews;

        Assert.Equal("/policy /articles/Tide /articles/tide", await site.PathsAsync());
        Assert.Equal(1, await ViewsAsync(ReportDimension.Page, "/Policy/"));
        Assert.Equal(1, await ViewsAsync(ReportDimension.Page, "/articles/Tide"));
        Assert.Equal(3, await ViewsAsync(ReportDimension.Campaign, "Spring"));
        Assert.Equal(1, (await reports.GetFunnelAsync(today, ["/Policy/", "/Articles/*"]))[1].Sessions);
    }

    [Fact]
    public async Task What_a_route_says_also_holds_for_a_browsers_view_and_for_a_referrer()
    {
        await using var site = await StartAsync();
        var visitor = await site.ConsentingVisitorAsync();

        await visitor.PostEventsAsync(Browsing.Event("page_view", url: "/Ignored"));
        await visitor.With("Referer", "http://localhost/Reset/Short1").GetAsync("/");

        Assert.Equal("localhost/reset/[removed]", Assert.Single(await site.EventsAsync()).Referrer);
    }

    public void Dispose() => _files.Delete(recursive: true);

    private Task<AnalyticsTestSite> StartAsync(Action<AnalyticsOptions>? configure = null)
    {
        File.WriteAllText(Path.Combine(_files.FullName, "index.html"), "<h1>App</h1>");
        var files = new StaticFileOptions { FileProvider = new PhysicalFileProvider(_files.FullName) };
        return AnalyticsTestSite.StartAsync(configure, new()
        {
            Before = app => app.UsePathBase("/shop").UseRouting(),
            After = app =>
            {
                app.UseStaticFiles(files);
                app.MapControllerRoute("default", "mvc/{controller=Home}/{action=Index}/{id?}");
                app.MapGet("/files/{*rest}", () => Results.Content("", "text/html"));
                app.MapGet("/reset/{token}", () => Results.Content("", "text/html"));
                app.MapFallbackToFile("/app/{*path}", "index.html", files);
            },
        });
    }
}

public sealed class HomeController : Controller
{
    public IActionResult Index() => Content("Home", "text/html");

    public IActionResult About() => Content("About", "text/html");
}
