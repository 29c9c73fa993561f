using CookieConsent;

namespace Fresh;

public class Startup(IConfiguration configuration)
{
    public void ConfigureServices(IServiceCollection services)
    {
        services.AddControllersWithViews();
        services.AddAuthorizationBuilder().AddPolicy("ViewAnalytics", policy => policy.RequireAssertion(_ => true));
        services.AddCookieConsent(cookies => cookies.Analytics().Google("G-ABC123")).AddAnalytics(analytics => _ = configuration["Store"] switch
        {
            "PostgreSQL" => analytics.UsePostgreSql(),
            "ClickHouse" => analytics.UseClickHouse(),
            _ => analytics,
        });
    }

    public void Configure(IApplicationBuilder app)
    {
        app.UseStaticFiles();
        app.UseRouting();
        app.UseAuthorization();
        app.UseCookieConsent();
        app.UseAnalytics();
        app.UseEndpoints(endpoints =>
        {
            endpoints.MapCookieConsent();
            endpoints.MapAnalytics();
            endpoints.MapAnalyticsDashboard();
            endpoints.MapDefaultControllerRoute();
        });
    }
}
