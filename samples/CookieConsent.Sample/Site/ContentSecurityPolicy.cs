namespace CookieConsent.Sample;

/// <summary>A strict policy: nothing inline, and no other host unless Google Analytics or YouTube is set up.</summary>
public static class ContentSecurityPolicy
{
    public static void UseContentSecurityPolicy(this WebApplication app)
    {
        var policy = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";
        if (!string.IsNullOrEmpty(app.Configuration[SiteCookies.GoogleIdSetting]))
        {
            const string Tag = "https://*.googletagmanager.com";
            const string Collection = $"{Tag} https://*.google-analytics.com https://*.analytics.google.com";
            policy += $"; script-src 'self' {Tag}; connect-src 'self' {Collection}; img-src 'self' {Collection}";
        }

        if (SiteCookies.YouTubeVideo(app.Configuration) is not null)
        {
            policy += "; frame-src 'self' https://www.youtube.com";
        }

        app.Use((context, next) =>
        {
            context.Response.Headers.ContentSecurityPolicy = policy;
            return next(context);
        });
    }
}
