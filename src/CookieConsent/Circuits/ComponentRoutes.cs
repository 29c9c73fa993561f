using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;

namespace CookieConsent.Circuits;

/// <summary>The page that a circuit shows, as a request for it would have it.</summary>
internal sealed record CircuitPage(string Url, PathString Path, QueryString Query, Endpoint? Endpoint, RouteValueDictionary Values);

/// <summary>
/// Finds the <c>@page</c> of a URL, since interactive routing passes no middleware. Trackers need its attributes, and its route
/// tells which parts of the path are secret.
/// </summary>
internal sealed class ComponentRoutes(EndpointDataSource endpoints, ParameterPolicyFactory policies)
{
    private (RouteEndpoint Endpoint, TemplateMatcher Matcher)[] Pages => field ??=
    [
        .. endpoints.Endpoints.OfType<RouteEndpoint>().Where(endpoint => endpoint.Metadata.GetMetadata<ComponentTypeMetadata>() is not null)
            .OrderBy(endpoint => endpoint.RoutePattern.InboundPrecedence)
            .Select(endpoint => (endpoint, new TemplateMatcher(new RouteTemplate(endpoint.RoutePattern), []))),
    ];

    public CircuitPage Find(string url, PathString pathBase)
    {
        var address = new Uri(url);
        var path = PathString.FromUriComponent(address);
        path = path.StartsWithSegments(pathBase, out var rest) ? rest : path;
        foreach (var (endpoint, matcher) in Pages)
        {
            var values = new RouteValueDictionary();
            if (matcher.TryMatch(path, values) && MeetsConstraints(endpoint, values))
            {
                return new(url, path, QueryString.FromUriComponent(address), endpoint, values);
            }
        }

        return new(url, path, QueryString.FromUriComponent(address), null, []);
    }

    private bool MeetsConstraints(RouteEndpoint endpoint, RouteValueDictionary values) => endpoint.RoutePattern.Parameters
        .SelectMany(parameter => parameter.ParameterPolicies.Select(policy => (parameter.Name, Policy: policies.Create(parameter, policy))))
        .All(rule => (rule.Policy as IRouteConstraint)?.Match(null, null, rule.Name, values, RouteDirection.IncomingRequest) != false);
}
