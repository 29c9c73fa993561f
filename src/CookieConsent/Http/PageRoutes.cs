using CookieConsent.Bounded;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.Extensions.Primitives;

namespace CookieConsent.Http;

/// <summary>An endpoint, and the values that a path gives its parameters. Callers share it, and must not change it.</summary>
internal sealed record RouteMatch(RouteEndpoint Endpoint, RouteValueDictionary Values);

/// <summary>
/// Finds the endpoint of a page that no request has asked for, because a script or a circuit has shown it. The framework's own
/// matcher is not public. This one knows no hosts, and counts the app's own constraints as met.
/// </summary>
internal sealed class PageRoutes(EndpointDataSource source, ParameterPolicyFactory policies)
{
    private const int MaxKeptPathLength = 256;

    private volatile Table? _table;

    /// <param name="path">A decoded path, without the path base.</param>
    public RouteMatch? Find(string path)
    {
        var table = _table is { Changes.HasChanged: false } current ? current : _table = Read();
        if (table.Found.TryGet(path, out var known))
        {
            return known;
        }

        var match = table.Pages.Select(page => Match(page, path)).FirstOrDefault(found => found is not null);
        return path.Length <= MaxKeptPathLength ? table.Found.Keep(path, match) : match;
    }

    /// <summary>A fallback matches every path, and so says nothing about one.</summary>
    private static bool CanShowPage(RouteEndpoint endpoint) => endpoint.Order < int.MaxValue
        && endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching != true
        && endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods is var methods
        && (methods is null or [] || methods.Any(HttpMethods.IsGet));

    private Table Read() => new(
        source.GetChangeToken(),
        [
            .. source.Endpoints.OfType<RouteEndpoint>().Where(CanShowPage)
                .OrderBy(endpoint => endpoint.Order).ThenBy(endpoint => endpoint.RoutePattern.InboundPrecedence)
                .Select(endpoint => new Page(endpoint, new(new(endpoint.RoutePattern), new(endpoint.RoutePattern.Defaults)))),
        ],
        new(capacity: 4096));

    private RouteMatch? Match(Page page, string path)
    {
        var (pattern, values) = (page.Endpoint.RoutePattern, new RouteValueDictionary());
        return page.Matcher.TryMatch(new PathString(path), values)
            && pattern.Parameters.All(parameter => Accepts(pattern, parameter, values))
            ? new(page.Endpoint, values)
            : null;
    }

    /// <summary>MVC's actions share one template, and each requires its own controller and action in it.</summary>
    private bool Accepts(RoutePattern pattern, RoutePatternParameterPart parameter, RouteValueDictionary values)
    {
        var rules = parameter.ParameterPolicies.Select(policy => policies.Create(parameter, policy)).ToList();
        if (pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string required)
        {
            var spelled = rules.OfType<IOutboundParameterTransformer>().FirstOrDefault()?.TransformOutbound(required);
            return values[parameter.Name] is string given && new[] { required, spelled }.Contains(given, StringComparer.OrdinalIgnoreCase);
        }

        return rules.OfType<IRouteConstraint>().Where(rule => rule.GetType().Assembly == typeof(RoutePattern).Assembly)
            .All(rule => rule.Match(null, null, parameter.Name, values, RouteDirection.IncomingRequest));
    }

    private sealed record Page(RouteEndpoint Endpoint, TemplateMatcher Matcher);

    private sealed record Table(IChangeToken Changes, Page[] Pages, Memo<string, RouteMatch?> Found);
}
