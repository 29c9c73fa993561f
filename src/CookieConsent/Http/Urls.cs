using System.Text;
using Microsoft.AspNetCore.Diagnostics;

namespace CookieConsent;

/// <summary>Checks and builds the URLs that go into pages and redirects.</summary>
internal static class Urls
{
    /// <summary>A return URL travels in a query string too, where servers allow only so much.</summary>
    private const int MaxReturnQueryLength = 2000;

    public static bool IsWeb(string url) => Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.Scheme is "https" or "http";

    /// <summary>Whether a browser would stay on this host. It reads <c>\</c> as <c>/</c>, and skips tabs and line ends.</summary>
    public static bool IsLocal(string url) =>
        (url.StartsWith('~') ? url[1..] : url) is ['/'] or ['/', not ('/' or '\\'), ..] && !url.Any(char.IsControl);

    /// <summary>The host as browsers write it in URLs. The framework has decoded an international one.</summary>
    public static string AsciiHost(HostString host) => new HostString(host.Host).ToUriComponent();

    public static string WithCulture(string url, string culture) => url.Replace("{culture}", culture, StringComparison.OrdinalIgnoreCase);

    /// <summary>Replaces a leading <c>~</c> with the path base.</summary>
    public static string Resolve(HttpRequest request, string url) =>
        url.StartsWith("~/", StringComparison.Ordinal) ? request.PathBase.ToUriComponent() + url[1..] : url;

    /// <summary>The URL if it is local, fit for a <c>Location</c> header, or else the site's root.</summary>
    public static string ReturnTarget(HttpRequest request, string? url)
    {
        var target = new StringBuilder();
        foreach (var rune in Resolve(request, url is not null && IsLocal(url) ? url : "~/").EnumerateRunes())
        {
            target.Append(rune.Value is > ' ' and <= '~' ? rune.ToString() : Uri.EscapeDataString(rune.ToString()));
        }

        return target.ToString();
    }

    /// <summary>The URL that the visitor asked for, also while an error page is being executed in its place.</summary>
    public static string OfPage(HttpContext context)
    {
        var request = context.Request;
        var (path, query) = context.Feature<IStatusCodeReExecuteFeature>() is { } original
            ? (original.OriginalPath, original.OriginalQueryString)
            : (context.Feature<IExceptionHandlerPathFeature>()?.Path ?? request.Path.Value, request.QueryString.Value);

        var url = request.PathBase.Add(new PathString(path)).ToUriComponent();
        return (url.Length == 0 ? "/" : url) + (query?.Length <= MaxReturnQueryLength ? query : "");
    }
}
