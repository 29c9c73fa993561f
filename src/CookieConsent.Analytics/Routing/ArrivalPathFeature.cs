using CookieConsent.Http;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.Routing;

/// <summary>The path with which a request came in. <c>MapFallbackToFile</c> replaces every path with that of its file.</summary>
internal sealed record ArrivalPathFeature(PathString Path)
{
    public static void Remember(HttpContext context) =>
        context.Features[typeof(ArrivalPathFeature)] = new ArrivalPathFeature(context.Request.PathBase + context.Request.Path);

    /// <summary>The request's path, without the path base. Where a file stands in for the page, it is the page's.</summary>
    public static string? PathOf(HttpContext context)
    {
        var request = context.Request;
        if (request.Path.Value?.EndsWith(".html", StringComparison.OrdinalIgnoreCase) != true
            || context.Feature<ArrivalPathFeature>() is not { Path: var arrival })
        {
            return request.Path.Value;
        }

        // A proxy may have taken the base off, and have named it in a header.
        return (arrival.StartsWithSegments(request.PathBase, out var inApp) ? inApp : arrival).Value;
    }
}
