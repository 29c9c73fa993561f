using CookieConsent.Analytics.Routing;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.PageViews;

/// <summary>Tells a page that a person saw from all else that a server answers.</summary>
internal static class PageRules
{
    private static readonly string[] ScriptHeaders = ["HX-Request", "X-Turbo-Request-Id", "Turbo-Frame", "X-Requested-With"];

    private static readonly HashSet<string> AssetExtensions = new(
        ".css .js .mjs .map .json .xml .txt .ico .png .jpg .jpeg .gif .svg .webp .avif .woff .woff2 .ttf .mp3 .mp4 .webm .pdf .zip .wasm".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the browser is loading a whole page. What a script fetches is left to the tracker, which knows if it was shown.</summary>
    public static bool IsNavigation(HttpRequest request)
    {
        var headers = request.Headers;
        if (IsEnhancedNavigation(request))
        {
            return true;
        }

        if (headers["Sec-Fetch-Dest"] is [{ } destination])
        {
            // A service worker passes a navigation on without its destination.
            return destination == "document" || (destination == "empty" && headers["Sec-Fetch-Mode"] == "navigate");
        }

        // Android's web views send X-Requested-With on every request, with their app's name in it.
        return !Array.Exists(ScriptHeaders, name => headers[name] is [{ } value] && (name != "X-Requested-With" || value == "XMLHttpRequest"));
    }

    /// <summary>Whether Blazor is fetching a page, to show it in place of the present one.</summary>
    public static bool IsEnhancedNavigation(HttpRequest request) =>
        request.Headers.Accept is [{ } accept] && accept.EndsWith("blazor-enhanced-nav=on", StringComparison.Ordinal);

    public static bool HasCountedMethod(HttpRequest request, PageViewOptions options) => options.Methods.Count == 0
        ? HttpMethods.IsGet(request.Method)
        : options.Methods.Any(method => HttpMethods.Equals(method.Trim(), request.Method));

    /// <param name="context">The request, as its response starts.</param>
    /// <param name="status">The response's status.</param>
    /// <param name="anyContent">Whether files and other content than HTML count too.</param>
    public static bool WasSeen(HttpContext context, int status, bool anyContent)
    {
        var (request, response) = (context.Request, context.Response);
        if (status is < 200 or 204 or 205 or 206 or (>= 300 and < 400 and not 304) or 499)
        {
            return false;
        }

        // What does not come from Blazor, it has the browser load again.
        if (status < 300 && IsEnhancedNavigation(request) && response.Headers["blazor-enhanced-nav"] != "allow")
        {
            return false;
        }

        var isHtml = response.ContentType is { } type
            && (type.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) || type.StartsWith("application/xhtml", StringComparison.OrdinalIgnoreCase));
        if (status < 300)
        {
            return anyContent || (isHtml && !response.Headers.ContentDisposition.ToString().StartsWith("attachment", StringComparison.OrdinalIgnoreCase));
        }

        // A 304 or a bare error has no type of its own, so the request must show that it wanted a page.
        return (isHtml || request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase))
            && (anyContent || !AssetExtensions.Contains(Path.GetExtension(RequestedPage.Of(context).Path)));
    }
}
