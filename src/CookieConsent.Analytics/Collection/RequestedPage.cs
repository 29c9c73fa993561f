using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Redaction;
using CookieConsent.Http;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace CookieConsent.Analytics.Collection;

/// <summary>A page of this site, before cleaning.</summary>
/// <param name="Path">Its decoded path, with the path base and any hash route.</param>
/// <param name="Query">Its query, with the question mark.</param>
/// <param name="Route">Its route template.</param>
internal sealed record RequestedPage(string Path, string? Query, string? Route = null)
{
    /// <summary>The page that the visitor asked for, also while an error page is being executed in its place.</summary>
    public static RequestedPage Of(HttpContext context)
    {
        var request = context.Request;
        var (full, query, values) = context.Feature<IStatusCodeReExecuteFeature>() is { } status
            ? (status.OriginalPathBase + status.OriginalPath, status.OriginalQueryString, status.RouteValues)
            : context.Feature<IExceptionHandlerFeature>() is { } failure
                ? (PathBaseOf(context) + failure.Path, request.QueryString.Value, failure.RouteValues)
                : (request.PathBase.Value + request.Path.Value, request.QueryString.Value, request.RouteValues);

        return new RequestedPage(full.Length == 0 ? "/" : full, query).At(EndpointOf(context), values);
    }

    /// <summary>The same page with what its endpoint tells: the route, and which parts of the path are secret.</summary>
    public RequestedPage At(Endpoint? endpoint, RouteValueDictionary? values) => new(
        WithoutSecretValues(Path, values),
        Query,
        (endpoint as RouteEndpoint)?.RoutePattern.RawText is { } template ? ToRoute(template, values) : null);

    public static Endpoint? EndpointOf(HttpContext context) =>
        context.Feature<IStatusCodeReExecuteFeature>() is { } status ? status.Endpoint
        : context.Feature<IExceptionHandlerFeature>() is { } failure ? failure.Endpoint
        : context.GetEndpoint();

    /// <summary>Reads a URL that a browser names. None if it is not on this host.</summary>
    public static RequestedPage? FromUrl(string url, HostString host)
    {
        url = CleanText.Fit(url, EventLimits.UrlLength * 3);
        if (url is not ['/'] and not ['/', not ('/' or '\\'), ..])
        {
            if (!Urls.IsWeb(url) || new Uri(url) is not { } absolute || !absolute.Host.Equals(Urls.AsciiHost(host), StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            url = absolute.PathAndQuery + absolute.Fragment;
        }

        // An anchor is the same page, but a hash route such as #/cart is one of its own.
        var parts = url.Split('#', 2);
        var hashRoute = parts is [_, ['/', ..] or ['!', '/', ..]] ? "#" + parts[1].Split('?')[0] : "";
        var start = parts[0].IndexOf('?', StringComparison.Ordinal);
        return new RequestedPage(Uri.UnescapeDataString((start < 0 ? parts[0] : parts[0][..start]) + hashRoute), start < 0 ? null : parts[0][start..]);
    }

    /// <summary>By the time that a response without a body starts, <c>UsePathBase</c> has taken its base back.</summary>
    private static string? PathBaseOf(HttpContext context) =>
        (context.Request.PathBase.HasValue ? context.Request.PathBase : PathBaseFeature.Of(context)).Value;

    /// <summary>All actions share MVC's conventional template, so the controller and the action are filled in.</summary>
    private static string ToRoute(string template, RouteValueDictionary? values)
    {
        if (values is null || !template.Contains("{action", StringComparison.Ordinal))
        {
            return template.StartsWith('/') ? template : "/" + template;
        }

        var parts = template.Trim('/').Split('/').Select(part =>
            part.Trim('{', '}').Split('=', ':', '?')[0] is ("area" or "controller" or "action") and var name && values[name] is string value ? value : part);
        return CleanText.Fit("/" + string.Join('/', parts).ToLowerInvariant());
    }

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
                path = path.Replace($"/{text}", $"/{Secrets.Removed}", StringComparison.Ordinal);
            }
        }

        return path;
    }
}
