using System.Text.Json;

namespace CookieConsent;

/// <summary>Tells browsers that the site honors Global Privacy Control. It is no route, as it must be at the root wherever ours are mapped.</summary>
internal static class PrivacySignalEndpoint
{
    private const string Path = "/.well-known/gpc.json";

    public static bool Matches(HttpRequest request) =>
        Path.Equals(request.Path.Value, StringComparison.OrdinalIgnoreCase) && (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method));

    public static Task WriteAsync(HttpContext context, DateOnly lastUpdate)
    {
        context.Response.Headers.CacheControl = "public, max-age=86400";
        return context.Response.WriteAsJsonAsync(new { gpc = true, lastUpdate }, JsonSerializerOptions.Web);
    }
}
