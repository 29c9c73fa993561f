using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Redaction;
using CookieConsent.Http;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace CookieConsent.Analytics.Routing;

/// <summary>A page of this site, before cleaning. This is the one place that decides when two addresses are the same page.</summary>
/// <param name="Address">Its decoded path as the visitor has it, with the path base and any hash route.</param>
/// <param name="Query">Its query, with the question mark.</param>
internal sealed record RequestedPage(string Address, string? Query)
{
    /// <summary>The one spelling that all the page's addresses share, without secret route values.</summary>
    public string Path { get; init; } = Address;

    /// <summary>Its route template.</summary>
    public string? Route { get; init; }

    /// <summary>Its endpoint's own opt-in or opt-out, if it has one.</summary>
    public IPageViewRule? Rule { get; private init; }

    /// <summary>The page that the visitor asked for, also while an error page is being executed in its place.</summary>
    public static RequestedPage Of(HttpContext context)
    {
        var request = context.Request;
        var (pathBase, path, query, values) = context.Feature<IStatusCodeReExecuteFeature>() is { } status
            ? (status.OriginalPathBase, status.OriginalPath, status.OriginalQueryString, status.RouteValues)
            : context.Feature<IExceptionHandlerFeature>() is { } failure
                ? (PathBaseOf(context), failure.Path, request.QueryString.Value, failure.RouteValues)
                : (request.PathBase.Value, ArrivalPathFeature.PathOf(context), request.QueryString.Value, request.RouteValues);
        return At(pathBase ?? "", path ?? "", hashRoute: "", query, EndpointOf(context), values);
    }

    public static Endpoint? EndpointOf(HttpContext context) =>
        context.Feature<IStatusCodeReExecuteFeature>() is { } status ? status.Endpoint
        : context.Feature<IExceptionHandlerFeature>() is { } failure ? failure.Endpoint
        : context.GetEndpoint();

    /// <summary>Reads a URL that a browser names. None if it is not on this host.</summary>
    public static RequestedPage? FromUrl(string url, HttpContext context, PageRoutes routes)
    {
        url = CleanText.Fit(url, EventLimits.UrlLength * 3);
        if (url is not ['/'] and not ['/', not ('/' or '\\'), ..])
        {
            var host = Urls.AsciiHost(context.Request.Host);
            if (!Urls.IsWeb(url) || new Uri(url) is not { } absolute || !absolute.Host.Equals(host, StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            url = absolute.PathAndQuery + absolute.Fragment;
        }

        // An anchor is the same page, but a hash route such as #/cart is one of its own.
        var parts = url.Split('#', 2);
        var hashRoute = parts is [_, ['/', ..] or ['!', '/', ..]] ? Uri.UnescapeDataString("#" + parts[1].Split('?')[0]) : "";
        var start = parts[0].IndexOf('?', StringComparison.Ordinal);
        var (path, query) =
            (new PathString(Uri.UnescapeDataString(start < 0 ? parts[0] : parts[0][..start])), start < 0 ? null : parts[0][start..]);
        if (!path.StartsWithSegments(new PathString(PathBaseOf(context)), out var pathBase, out var inApp))
        {
            return At("", path.Value!, hashRoute, query, endpoint: null, values: null);
        }

        var match = routes.Find(inApp.Value ?? "");
        return At(pathBase.Value ?? "", inApp.Value ?? "", hashRoute, query, match?.Endpoint, match?.Values);
    }

    private static RequestedPage At(
        string pathBase, string path, string hashRoute, string? query, Endpoint? endpoint, RouteValueDictionary? values)
    {
        static string OrRoot(string text) => text.Length == 0 ? "/" : text;

        var pattern = (endpoint as RouteEndpoint)?.RoutePattern;
        var spelling = OrRoot(pathBase.ToLowerInvariant() + RouteSpelling.OfPath(path, pattern));
        return new(OrRoot(pathBase + path) + hashRoute, query)
        {
            Path = WithoutSecretValues(spelling, values) + (hashRoute.TrimEnd('/') is not ("#" or "#!") and var route ? route : ""),
            Route = pattern is null ? null : RouteSpelling.OfTemplate(pattern, values),
            Rule = endpoint?.Metadata.GetMetadata<IPageViewRule>(),
        };
    }

    /// <summary>By the time that a response without a body starts, <c>UsePathBase</c> has taken its base back.</summary>
    private static string? PathBaseOf(HttpContext context) =>
        (context.Request.PathBase.HasValue ? context.Request.PathBase : PathBaseFeature.Of(context)).Value;

    private static string WithoutSecretValues(string path, RouteValueDictionary? values)
    {
        if (values is null)
        {
            return path;
        }

        foreach (var (name, value) in values)
        {
            // A short {code} or {key} is a country or a product, and no secret.
            if (value is string { Length: > 0 } text && Secrets.IsSecretKey(name, inUrl: text.Length >= 12))
            {
                path = path.Replace($"/{text.TrimEnd('/')}", $"/{Secrets.Removed}", StringComparison.Ordinal);
            }
        }

        return path;
    }
}
