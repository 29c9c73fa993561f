using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Analytics.Tests.PageViews;

public class CountingTests
{
    private static readonly SiteSetup Setup = new()
    {
        Before = Browsing.UseHeaderSignIn,
        After = app =>
        {
            app.MapGet("/data", () => new { value = 1 });
            app.MapGet("/guide.pdf", () => Results.Bytes([1], "application/pdf"));
            app.MapGet("/moved", () => Results.Redirect("/"));
            app.MapGet("/unchanged", () => Results.StatusCode(304));
            app.MapGet("/broken", string () => throw new InvalidOperationException("Broken."));
            app.MapPost("/form", Html);
            app.MapGet("/in", Html).TrackPageViews();
            var group = app.MapGroup("/group").IgnorePageViews();
            group.MapGet("/out", Html);
            group.MapGet("/in", Html).TrackPageViews();
        },
    };

    [Theory]
    [InlineData(true, null, null, "/ /unchanged /in /group/in")]
    [InlineData(false, null, null, "/in /group/in")]
    [InlineData(true, "PageViews:ExcludeAssets", "false", "/ /data /guide.pdf /missing.png /unchanged /in /group/in")]
    [InlineData(true, "PageViews:Methods", "post", "/form")]
    [InlineData(true, "PageViews:Enabled", "false", "")]
    [InlineData(true, "Collect", "false", "")]
    [InlineData(true, "ExcludedPaths", "GROUP/*, /in/*, *changed", "/")]
    public async Task Only_pages_that_a_person_saw_count(bool useAnalytics, string? setting, string? value, string expected)
    {
        var setup = Setup with { Settings = new() { [$"Analytics:{setting ?? "Collect"}"] = value } };
        await using var site = await AnalyticsTestSite.StartAsync(setup: setup, useAnalytics: useAnalytics);
        var visitor = await site.ConsentingVisitorAsync();

        await visitor.OpenAsync("/", "/data", "/guide.pdf", "/missing.png", "/moved", "/unchanged", "/ignored", "/in", "/group/out", "/group/in");
        await visitor.OpenAsync("/cookie-consent/preferences", "/cookie-consent/state", "/_analytics/events", "/_analytics/missing");
        await visitor.PostAsync("/form");

        Assert.Equal(expected, await site.PathsAsync());
    }

    [Theory]
    [InlineData("Sec-Purpose", "prefetch;prerender", "")]
    [InlineData("Purpose", "prefetch", "")]
    [InlineData("Sec-Fetch-Dest", "empty", "")]
    [InlineData("HX-Request", "true", "")]
    [InlineData("X-Requested-With", "XMLHttpRequest", "")]
    [InlineData("X-Requested-With", "com.example.app", "/")]
    [InlineData("Sec-Fetch-Dest", "document", "/")]
    public async Task Prefetches_and_fetches_by_script_do_not_count(string header, string value, string expected)
    {
        await using var site = await AnalyticsTestSite.StartAsync();
        await (await site.ConsentingVisitorAsync()).With(header, value).GetAsync("/");

        Assert.Equal(expected, await site.PathsAsync());
    }

    [Fact]
    public async Task Staff_and_signed_out_visitors_can_be_left_out()
    {
        await using var site = await AnalyticsTestSite.StartAsync(
            options =>
            {
                options.PageViews.SignedInOnly = true;
                options.ExcludedRoles.Add("admin");
                options.Exclude = context => context.User.IsInRole("editor");
            },
            Setup);
        var visitor = await site.ConsentingVisitorAsync();
        await visitor.GetAsync("/");
        foreach (var user in "admin editor reader".Split(' '))
        {
            await visitor.With("X-User", user).GetAsync($"/articles/{user}");
        }

        Assert.Equal("/articles/reader", await site.PathsAsync());
    }

    [Theory]
    [InlineData("none", "")]
    [InlineData("page", "")]
    [InlineData("none", "/shop")]
    [InlineData("page", "/shop")]
    [InlineData("bare", "/shop")]
    public async Task An_error_counts_once_under_the_path_that_was_asked_for(string handling, string pathBase)
    {
        await using var site = await AnalyticsTestSite.StartAsync(setup: Setup with
        {
            UseKestrel = true,
            Before = app =>
            {
                app.UsePathBase(pathBase);
                _ = handling switch
                {
                    "page" => app.UseExceptionHandler("/error").UseStatusCodePagesWithReExecute("/error"),
                    "bare" => app.UseExceptionHandler(handler => handler.Run(_ => Task.CompletedTask)),
                    _ => app,
                };
                app.UseRouting();
            },
        });
        await (await site.ConsentingVisitorAsync()).OpenAsync($"{pathBase}/missing?a=1", $"{pathBase}/broken");

        Assert.Equal(
            [$"{pathBase}/missing a 404", $"{pathBase}/broken  500"], (await site.EventsAsync()).Select(view => $"{view.Path} {view.Query} {view.Status}"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_cached_page_counts_for_each_visitor_and_holds_no_cookie(bool cacheFirst)
    {
        await using var site = await AnalyticsTestSite.StartAsync(setup: new()
        {
            Cookies = cookies => cookies.Essentials().Antiforgery(),
            Services = services => services.AddOutputCache(),
            Before = app => _ = cacheFirst ? app.UseOutputCache() : app,
            After = app => _ = cacheFirst ? app : app.UseOutputCache(),
        });
        List<string> pages = [];
        List<string?> ids = [];
        foreach (var hasId in new[] { false, true, false, true })
        {
            var visitor = await site.ConsentingVisitorAsync();
            visitor.Jar.GetAllCookies()["site_visitor"]!.Expired = !hasId;
            var response = await visitor.GetAsync("/cached");
            Assert.Equal(hasId ? 0 : 1, response.SetCookies("site_visitor").Count);
            Assert.True(hasId || response.Headers.CacheControl is { Private: true } or { NoStore: true });
            pages.Add(await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
            ids.Add(visitor.Cookie("site_visitor"));
        }

        Assert.Single(pages.Skip(1).Distinct());
        Assert.Distinct(ids);
        Assert.Equal(ids, (await site.EventsAsync()).Select(view => view.Visitor));
    }

    [Fact]
    public async Task Excluded_paths_may_leave_out_the_path_base()
    {
        await using var site = await AnalyticsTestSite.StartAsync(
            options => options.ExcludedPaths.Add("/articles/draft-*"), new() { Before = app => app.UsePathBase("/shop").UseRouting() });
        await (await site.ConsentingVisitorAsync()).OpenAsync("/shop/articles/draft-1", "/shop/articles/tide", "/shop/cookie-consent/preferences");

        var view = Assert.Single(await site.EventsAsync());
        Assert.Equal(("/shop/articles/tide", "/articles/{slug}"), (view.Path, view.Route));
    }

    private static IResult Html() => Results.Content("<h1>Page</h1>", "text/html");
}
