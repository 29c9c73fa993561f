using System.Net;
using CookieConsent.Analytics.Tests.Commands;
using CookieConsent.Analytics.Tests.Writing;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace CookieConsent.Analytics.Tests.Problems;

/// <summary>A site with a dashboard, and the four places where its owner hears of a problem.</summary>
internal static class WatchedSite
{
    /// <summary>The header <c>X-Peer</c> stands for the address at the other end of the connection.</summary>
    public static Task<AnalyticsTestSite> StartAsync(
        TestDatabase database, SiteSetup? setup = null, Action<AnalyticsOptions>? configure = null)
    {
        setup ??= new SiteSetup();
        return AnalyticsTestSite.StartAsync(
            options =>
            {
                (options.WithoutConsent, options.RunUpkeep) = (WithoutConsent.CountAnonymously, false);
                configure?.Invoke(options);
            },
            setup with
            {
                Services = services =>
                {
                    services.AddAuthorizationBuilder().AddPolicy("ViewAnalytics", policy => policy.RequireAssertion(_ => true));
                    setup.Services?.Invoke(services);
                },
                Before = app =>
                {
                    app.Use((context, next) =>
                    {
                        context.Connection.RemoteIpAddress = context.Request.Headers["X-Peer"] is [{ } peer] ? IPAddress.Parse(peer) : null;
                        return next(context);
                    });
                    setup.Before?.Invoke(app);
                },
                After = app => app.MapAnalyticsDashboard("/dashboard"),
            },
            database);
    }

    public static async Task<HealthReportEntry> HealthAsync(this AnalyticsTestSite site) =>
        (await site.Get<HealthCheckService>().CheckHealthAsync()).Entries["analytics"];

    public static Task UntilHealthAsync(this AnalyticsTestSite site, HealthStatus status, string text) => HostProcess.UntilAsync(async () =>
        await site.HealthAsync() is var health && health.Status == status && health.Description!.Contains(text, StringComparison.Ordinal));

    public static async Task<string> DashboardAsync(this AnalyticsTestSite site) =>
        await (await site.NewVisitor().GetAsync("/dashboard")).Content.ReadAsStringAsync();

    /// <summary>Without what ASP.NET Core logs for each health check that fails.</summary>
    public static List<string> OwnLog(this AnalyticsTestSite site) =>
        [.. site.Site.Logs.Where(log => log.Category!.StartsWith("CookieConsent", StringComparison.Ordinal)).Select(log => log.Message)];

    public static async Task AssertToldAsync(this AnalyticsTestSite site, TestDatabase database, string text, bool fails = true)
    {
        await site.UntilHealthAsync(fails ? HealthStatus.Degraded : HealthStatus.Healthy, text);
        Assert.Contains(text, await site.DashboardAsync());
        var (code, printed) = await CommandProcess.RunAsync(database, "check");
        Assert.Contains(text, printed);
        Assert.Equal(fails ? 1 : 0, code);
        Assert.Single(site.OwnLog(), message => message.Contains(text, StringComparison.Ordinal));
    }

    public static async Task AssertClearAsync(this AnalyticsTestSite site, TestDatabase database)
    {
        await site.UntilHealthAsync(HealthStatus.Healthy, "The analytics store works.");
        Assert.Equal("The analytics store works.", (await site.HealthAsync()).Description);
        Assert.DoesNotContain("cnsa-problem", await site.DashboardAsync());
        var (code, printed) = await CommandProcess.RunAsync(database, "check");
        Assert.Matches("Problems +ok", printed);
        Assert.Equal(0, code);
    }
}
