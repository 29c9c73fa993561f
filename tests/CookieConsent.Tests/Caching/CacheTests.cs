using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tests.Caching;

public class CacheTests
{
    public static MatrixTheoryData<string, bool> Orders => new(["output", "response", "both"], [true, false]);

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task Pages_come_from_the_cache_and_no_visitor_gets_the_state_of_another(string cache, bool isBefore)
    {
        await using var site = await StartAsync(cache, isBefore);
        var (granting, refusing, fresh) = (await ChatterAsync(site), site.NewVisitor(), site.NewVisitor());
        await refusing.ChooseAsync("accept-essentials");

        for (var round = 0; round < 2; round++)
        {
            foreach (var visitor in new[] { granting, refusing, fresh })
            {
                var response = await visitor.GetAsync("/Gated");
                var html = await response.BodyAsync();
                Assert.Equal((visitor == granting, visitor == fresh), (html.Contains("id=\"yes\""), html.Contains("data-consent-view")));
                Assert.Contains("Cookie", response.Headers.Vary);
                Assert.Equal(round == 1, response.Headers.Age is not null);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task An_answer_that_replaces_vary_still_tells_every_cache_what_it_depends_on(string cache, bool isBefore)
    {
        await using var site = await StartAsync(cache, isBefore);
        var visitor = await ChatterAsync(site);
        var first = await visitor.TextAsync("/answer");
        var cached = await visitor.GetAsync("/answer");

        Assert.Equal(first, await cached.BodyAsync());
        Assert.Equal(["Accept", "Cookie"], cached.Headers.Vary);
        Assert.StartsWith("False", await site.NewVisitor().TextAsync("/answer"));
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task A_stripped_cookie_is_never_replayed_and_other_pages_are_not_cached(string cache, bool isBefore)
    {
        await using var site = await StartAsync(cache, isBefore);
        var (visitor, granting) = (site.NewVisitor(), await ChatterAsync(site));
        var stripped = await visitor.GetAsync("/cookie");

        Assert.Empty(stripped.SetCookies());
        Assert.NotEqual(await stripped.BodyAsync(), await visitor.TextAsync("/cookie"));
        Assert.True((await granting.GetAsync("/cookie")).Headers.CacheControl is { Private: true, Public: false });
        Assert.Equal(await granting.TextAsync("/cookie"), granting.Cookie("chat_id"));
        Assert.NotEqual(await visitor.TextAsync("/uncached"), await visitor.TextAsync("/uncached"));
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public async Task Shared_pages_are_cached_once_for_all_unless_they_ask_about_the_choice(string cache, bool isBefore)
    {
        await using var site = await StartAsync(cache, isBefore, "Shared");
        var visitor = await ChatterAsync(site);
        await site.NewVisitor().GetAsync("/Gated");
        var page = await visitor.GetAsync("/Gated");

        Assert.NotNull(page.Headers.Age);
        Assert.Empty(page.Headers.Vary);
        Assert.True(page.Headers.CacheControl!.Public);
        Assert.True((await visitor.GetAsync("/Ask?name=chat")).Headers.CacheControl is { Private: true, Public: false });
        Assert.NotEqual(await visitor.TextAsync("/answer"), await visitor.TextAsync("/answer"));
        Assert.StartsWith("False", await site.NewVisitor().TextAsync("/answer"));
    }

    [Fact]
    public async Task A_cached_page_still_brings_the_cookies_of_callbacks()
    {
        await using var site = await StartAsync("output", isBefore: true);
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("accept-all");
        await visitor.GetAsync("/");
        visitor.Headers["Cookie"] = $"cookie_consent={visitor.Cookie("cookie_consent")}";
        var response = await visitor.GetAsync("/");

        Assert.NotNull(response.Headers.Age);
        Assert.Single(response.SetCookies("darkmode_enabled"));
        Assert.True(response.Headers.CacheControl!.Private);
    }

    [Theory]
    [InlineData("/mvc/cached")]
    [InlineData("/item")]
    public async Task A_question_from_middleware_ahead_of_the_response_cache_keeps_visitors_apart(string url)
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Services = services => services.AddResponseCaching(),
            After = app =>
            {
                app.Use((context, next) =>
                {
                    context.Items["chat"] = context.HasConsentFor("chat");
                    return next(context);
                });
                app.UseResponseCaching();
                app.MapGet("/item", (HttpContext context) => Public(context, $"{context.Items["chat"]} {Guid.NewGuid()}"));
            },
        });
        var visitor = await ChatterAsync(site);

        Assert.Equal(await visitor.TextAsync(url), await visitor.TextAsync(url));
        Assert.StartsWith("False", await site.NewVisitor().TextAsync(url));
    }

    [Fact]
    public async Task Middleware_that_buffers_the_response_can_read_it_back()
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Services = services => services.AddResponseCaching(),
            After = app => app.UseResponseCaching().Use(async (context, next) =>
            {
                var original = context.Response.Body;
                context.Response.Body = new MemoryStream();
                await next(context);
                context.Response.Body.Position = 0;
                await context.Response.Body.CopyToAsync(original);
            }),
        });

        Assert.NotNull((await site.NewVisitor().PageAsync()).QuerySelector("[data-consent-view]"));
    }

    private static async Task<Visitor> ChatterAsync(TestSite site)
    {
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("configure", ("services", "chat"));
        return visitor;
    }

    private static string Public(HttpContext context, string body)
    {
        context.Response.Headers.CacheControl = "public, max-age=600";
        return body;
    }

    private static Task<TestSite> StartAsync(string cache, bool isBefore, string rendering = "PerVisitor")
    {
        void UseCaches(WebApplication app)
        {
            _ = cache == "output" ? app : app.UseResponseCaching();
            _ = cache == "response" ? app : app.UseOutputCache();
        }

        static bool IsCached(HttpContext context) => context.Request.Path != "/uncached" && !context.Request.Path.StartsWithSegments("/cookie-consent");

        return TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["Rendering"] = rendering },
            Services = services => services.AddResponseCaching().AddOutputCache(options =>
                options.AddBasePolicy(policy => policy.With(context => IsCached(context.HttpContext)))),
            Before = isBefore ? UseCaches : null,
            After = app =>
            {
                if (!isBefore)
                {
                    UseCaches(app);
                }

                app.Use((context, next) =>
                {
                    context.Response.Headers.CacheControl = IsCached(context) ? "public, max-age=600" : null;
                    return next(context);
                });
                app.MapGet("/uncached", () => Guid.NewGuid());
                app.MapGet("/answer", (HttpContext context) =>
                {
                    var answer = context.HasConsentFor("chat");
                    context.Response.Headers.Vary = "Accept";
                    return Public(context, $"{answer} {Guid.NewGuid()}");
                });
                app.MapGet("/cookie", (HttpResponse response) =>
                {
                    var id = Guid.NewGuid().ToString();
                    response.Cookies.Append("chat_id", id);
                    return id;
                });
            },
        });
    }
}
