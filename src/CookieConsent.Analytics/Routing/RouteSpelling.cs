using CookieConsent.Analytics.Redaction;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace CookieConsent.Analytics.Routing;

/// <summary>Picks one spelling for all that routing treats alike.</summary>
internal static class RouteSpelling
{
    private const string Index = "index";

    /// <summary>
    /// The path with the route's own words in lower case, and without a final slash or what the route has by default. The values of
    /// parameters keep their case, and so does a path without a route. The root is an empty text.
    /// </summary>
    public static string OfPath(string path, RoutePattern? pattern)
    {
        path = path.TrimEnd('/');
        if (pattern is not null && MayDiffer(path, pattern) && path.Split('/')[1..] is var parts && Fits(parts, pattern))
        {
            var kept = parts.Select((part, at) => IsRoutesWord(pattern, at) ? part.ToLowerInvariant() : part).ToList();
            while (kept.Count > 0 && ParameterAt(pattern, kept.Count - 1)?.Default is string usual
                && usual.Equals(kept[^1], StringComparison.OrdinalIgnoreCase))
            {
                kept.RemoveAt(kept.Count - 1);
            }

            path = string.Concat(kept.Where((_, at) => at != IndexPageAt(pattern)).Select(part => $"/{part}"));
        }

        return path.EndsWith("/index.html", StringComparison.OrdinalIgnoreCase) ? path[..path.LastIndexOf('/')] : path;
    }

    /// <summary>All actions share MVC's conventional template, so the controller and the action are filled in.</summary>
    public static string? OfTemplate(RoutePattern pattern, RouteValueDictionary? values)
    {
        if (pattern.RawText is not { } template)
        {
            return null;
        }

        if (IndexPageAt(pattern) is >= 0 and var index)
        {
            return "/" + string.Join('/', template.Trim('/').Split('/').Where((_, at) => at != index));
        }

        if (values is null || !template.Contains("{action", StringComparison.Ordinal))
        {
            return template.StartsWith('/') ? template : "/" + template;
        }

        var parts = template.Trim('/').Split('/').Select((part, at) =>
            ParameterAt(
                pattern, at)?.Name is ("area" or "controller" or "action") and var name && values[name] is string value ? value : part);
        return CleanText.Fit("/" + string.Join('/', parts).ToLowerInvariant());
    }

    private static bool MayDiffer(string path, RoutePattern pattern) =>
        path.Length > 0 && (path.AsSpan().ContainsAnyExceptInRange('\0', '~')
        || path.AsSpan().ContainsAnyInRange('A', 'Z') || path.Contains(Index, StringComparison.Ordinal) || HasDefaults(pattern));

    private static bool HasDefaults(RoutePattern pattern) => pattern.Parameters.Any(parameter => parameter.Default is not null);

    /// <summary>A fallback or a dynamic route hands a request to an endpoint whose template has nothing to do with the path.</summary>
    private static bool Fits(string[] parts, RoutePattern pattern) =>
        (parts.Length <= pattern.PathSegments.Count || pattern.Parameters is [.., { IsCatchAll: true }])
        && parts.Index().All(part => LiteralAt(pattern, part.Index)?.Equals(part.Item, StringComparison.OrdinalIgnoreCase) != false);

    private static bool IsRoutesWord(RoutePattern pattern, int at) => LiteralAt(pattern, at) is not null
        || (ParameterAt(pattern, at) is { } parameter && pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string);

    /// <summary>Razor Pages gives <c>Index.cshtml</c> two routes. In the longer one, this is where its name stands. Otherwise -1.</summary>
    private static int IndexPageAt(RoutePattern pattern)
    {
        if (pattern.RequiredValues.GetValueOrDefault("page") is not string page
            || !page.EndsWith("/Index", StringComparison.OrdinalIgnoreCase))
        {
            return -1;
        }

        var at = page.Count('/') - (pattern.RequiredValues.GetValueOrDefault("area") is string { Length: > 0 } ? 0 : 1);
        return Index.Equals(LiteralAt(pattern, at), StringComparison.OrdinalIgnoreCase) ? at : -1;
    }

    private static RoutePatternPart? PartAt(RoutePattern pattern, int at) =>
        at < pattern.PathSegments.Count && pattern.PathSegments[at].Parts is [var only] ? only : null;

    private static string? LiteralAt(RoutePattern pattern, int at) => (PartAt(pattern, at) as RoutePatternLiteralPart)?.Content;

    private static RoutePatternParameterPart? ParameterAt(RoutePattern pattern, int at) => PartAt(pattern, at) as RoutePatternParameterPart;
}
