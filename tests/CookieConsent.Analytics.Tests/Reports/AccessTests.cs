using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Analytics.Tests.Reports;

public sealed class AccessTests
{
    private static readonly string[] Routes =
        ["stats", "page?path=/", "visitors", "properties?event=a", "funnel?step=/&step=a", "consent", "now", "export?type=sessions"];

    [Theory]
    [InlineData("Development", HttpStatusCode.OK)]
    [InlineData("Staging", HttpStatusCode.Forbidden)]
    [InlineData("Production", HttpStatusCode.Forbidden)]
    public async Task Without_the_policy_reports_are_open_only_in_development(string environment, HttpStatusCode status)
    {
        await using var site = await StartAsync(_ => { }, environment);

        await AssertAllAsync(site.NewVisitor(), status);
    }

    [Theory]
    [InlineData("Development")]
    [InlineData("Production")]
    public async Task With_cookie_sign_in_strangers_are_sent_to_sign_in_and_only_the_admitted_see_figures(string environment)
    {
        await using var site = await StartAsync(services => AddPolicy(services).AddAuthentication().AddCookie(), environment);

        await AssertAllAsync(site.NewVisitor(), HttpStatusCode.Redirect, "/Account/Login");
        await AssertAllAsync(await SignInAsync(site, "reader"), HttpStatusCode.Redirect, "/Account/AccessDenied");
        await AssertAllAsync(await SignInAsync(site, "owner"), HttpStatusCode.OK);
    }

    [Fact]
    public async Task With_no_scheme_the_policy_alone_decides()
    {
        await using var site = await StartAsync(services => AddPolicy(services));

        await AssertAllAsync(site.NewVisitor(), HttpStatusCode.Forbidden);
        await AssertAllAsync(site.NewVisitor().With("X-User", "reader"), HttpStatusCode.Forbidden);
        await AssertAllAsync(site.NewVisitor().With("X-User", "owner"), HttpStatusCode.OK);
    }

    [Theory]
    [InlineData(false, HttpStatusCode.Forbidden)]
    [InlineData(true, HttpStatusCode.OK)]
    public async Task A_fallback_policy_does_not_stand_in_for_the_policy(bool hasPolicy, HttpStatusCode status)
    {
        await using var site = await StartAsync(services =>
        {
            (hasPolicy ? AddPolicy(services) : services).AddAuthentication().AddCookie();
            services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        });

        await AssertAllAsync(await SignInAsync(site, "owner"), status);
    }

    [Fact]
    public async Task An_output_cache_never_hands_the_owners_figures_to_a_stranger()
    {
        await using var site = await StartAsync(
            services => services.AddOutputCache(cache => cache.AddBasePolicy(policy => policy.Expire(TimeSpan.FromHours(1))))
                .AddAuthorizationBuilder()
                .AddPolicy("ViewAnalytics", policy => policy
                    .RequireAssertion(check => ((HttpContext)check.Resource!).Request.Headers.ContainsKey("X-Office"))),
            more: app => app.UseOutputCache());

        await AssertAllAsync(site.NewVisitor().With("X-Office", "yes"), HttpStatusCode.OK);
        await AssertAllAsync(site.NewVisitor(), HttpStatusCode.Forbidden);
    }

    private static IServiceCollection AddPolicy(IServiceCollection services) =>
        services.AddAuthorizationBuilder().AddPolicy("ViewAnalytics", policy => policy.RequireRole("owner")).Services;

    private static Task<AnalyticsTestSite> StartAsync(
        Action<IServiceCollection> services, string environment = "Production", Action<WebApplication>? more = null) =>
        AnalyticsTestSite.StartAsync(setup: new SiteSetup
        {
            Environment = environment,
            Services = services,
            Before = app => app.UseHeaderSignIn(),
            After = app =>
            {
                more?.Invoke(app);
                app.MapAnalyticsDashboard();
                app.MapGet("/sign-in/{role}", (HttpContext context, string role) =>
                    context.SignInAsync(new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.Role, role)], "test")))).AllowAnonymous();
            },
        });

    private static async Task<Visitor> SignInAsync(AnalyticsTestSite site, string role)
    {
        var visitor = site.NewVisitor();
        await visitor.TextAsync($"/sign-in/{role}");
        return visitor;
    }

    private static Task AssertAllAsync(Visitor visitor, HttpStatusCode status, string? location = null) => Assert.AllAsync(
        [.. Routes, "sessions/1"], async route =>
    {
        var response = await visitor.GetAsync($"/analytics/api/{route}");
        Assert.Equal(route == "sessions/1" && status == HttpStatusCode.OK ? HttpStatusCode.NotFound : status, response.StatusCode);
        Assert.Equal(location, response.Headers.Location?.AbsolutePath);
        Assert.True(response.Headers.CacheControl?.NoStore);
    });
}
