namespace CookieConsent;

/// <summary>Adds CookieConsent to the request pipeline.</summary>
public static class CookieConsentApplicationBuilderExtensions
{
    /// <summary>Turns on consent for the app's requests. Call it before the endpoints are mapped.</summary>
    public static IApplicationBuilder UseCookieConsent(this IApplicationBuilder app)
    {
        ArgumentNullException.ThrowIfNull(app);
        ConsentSite.From(app.ApplicationServices).IsInPipeline = true;
        return app;
    }
}
