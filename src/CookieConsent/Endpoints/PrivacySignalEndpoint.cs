using System.Text.Json;

namespace CookieConsent;

/// <summary>Tells browsers that the site honors Global Privacy Control.</summary>
internal static class PrivacySignalEndpoint
{
    public const string Path = "/.well-known/gpc.json";

    public static RequestDelegate For(DateOnly lastUpdate) => context =>
    {
        context.Response.Headers.CacheControl = "public, max-age=86400";
        return context.Response.WriteAsJsonAsync(new { gpc = true, lastUpdate }, JsonSerializerOptions.Web);
    };
}
