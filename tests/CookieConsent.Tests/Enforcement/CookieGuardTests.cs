using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tests.Enforcement;

public class CookieGuardTests
{
    [Theory]
    [InlineData("append", "chat_id")]
    [InlineData("raw", "chat_id")]
    [InlineData("raw", "CHAT_[odd]")]
    [InlineData("raw", "feedback_seenC2")]
    [InlineData("starting", "chat_id")]
    [InlineData("earlier", "chat_id")]
    [InlineData("filter", "chat_id")]
    public async Task A_declared_cookie_leaves_only_with_consent_however_it_was_written(string way, string name)
    {
        void Write(HttpContext context, string place)
        {
            if (place == way)
            {
                context.Response.OnStarting(() => Task.Run(() => context.Response.Headers.Append("Set-Cookie", $"{name}=1")));
            }
        }

        void Use(IApplicationBuilder app, string place) => app.Use((context, next) =>
        {
            Write(context, place);
            return next(context);
        });

        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Services = services => services.AddSingleton<IStartupFilter>(new Filter(app => Use(app, "filter"))),
            Before = app => Use(app, "earlier"),
            After = app => app.MapGet("/set", context =>
            {
                Write(context, "starting");
                if (way == "append")
                {
                    context.Response.Cookies.Append(name, "1", new CookieOptions { IsEssential = true });
                }
                else if (way == "raw")
                {
                    context.Response.Headers.Append("set-cookie", $"{name}=1; Path=/");
                }

                return context.Response.WriteAsync("set");
            }),
        });
        var visitor = site.NewVisitor();

        Assert.Empty((await visitor.GetAsync("/set")).SetCookies());
        await visitor.ChooseAsync("configure", ("categories", "analytics"));
        Assert.Empty((await visitor.GetAsync("/set")).SetCookies());
        await visitor.ChooseAsync("accept-all");
        Assert.Single((await visitor.GetAsync("/set")).SetCookies(name));
    }

    [Theory]
    [InlineData("/session", "visit", 1)]
    [InlineData("/mvc/temp-data?length=5", ".AspNetCore.Mvc.CookieTempDataProvider", 1)]
    [InlineData("/mvc/temp-data?length=4000", ".AspNetCore.Mvc.CookieTempDataProvider", 3)]
    public async Task Session_and_temp_data_cookies_wait_for_consent_under_their_real_names(string url, string name, int count)
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Cookies = cookies => cookies.Optional().Session().TempData(),
            Services = services => services.AddDistributedMemoryCache().AddSession(options => options.Cookie.Name = "visit"),
            Before = app => app.UseSession(),
            After = app => app.MapGet("/session", (HttpContext context) => context.Session.SetString("a", "b")),
        });
        var visitor = site.NewVisitor();

        Assert.Empty((await visitor.GetAsync(url)).SetCookies());
        await visitor.ChooseAsync("accept-all");
        Assert.Equal(count, (await visitor.GetAsync(url)).SetCookies().Count(header => header.StartsWith(name, StringComparison.Ordinal)));
        Assert.Empty(site.Logs);
    }

    [Theory]
    [InlineData("Report", 1)]
    [InlineData("Block", 0)]
    public async Task An_undeclared_cookie_is_logged_once_by_name_and_deletions_always_pass(string mode, int sent)
    {
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["UndeclaredCookies"] = mode },
            After = app => app.MapGet("/set", (HttpResponse response) =>
            {
                response.Cookies.Append("stray", "secret");
                response.Cookies.Delete("gone");
                response.Cookies.Delete("chat_id");
            }),
        });
        await site.NewVisitor().GetAsync("/set");
        var response = await site.NewVisitor().GetAsync("/set");

        Assert.Equal(sent, response.SetCookies("stray").Count);
        Assert.Single(response.SetCookies("gone"));
        Assert.Single(response.SetCookies("chat_id"));
        Assert.Contains("'stray'", Assert.Single(site.Logs).Message);
        Assert.DoesNotContain("secret", site.Logs[0].Message);
    }

    private sealed class Filter(Action<IApplicationBuilder> configure) : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => configure + next;
    }
}
