using Microsoft.AspNetCore.Routing;

namespace CookieConsent;

/// <summary>Maps CookieConsent's routes.</summary>
public static class CookieConsentEndpointRouteBuilderExtensions
{
    /// <summary>Maps the choice, preferences, state and asset routes under <see cref="CookieConsentOptions.RoutePrefix"/>, open to everyone.</summary>
    public static IEndpointConventionBuilder MapCookieConsent(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        var site = ConsentSite.From(endpoints.ServiceProvider);
        var group = endpoints.MapGroup("").AllowAnonymous().DisableAntiforgery().ExcludeFromDescription();
        if (site.RoutePath is not null)
        {
            return group;
        }

        site.RoutePath = site.Options.RoutePrefix;
        var routes = group.MapGroup(site.Options.RoutePrefix);
        foreach (var (route, action) in Routes.Actions)
        {
            routes.MapPost(route, context => ChoiceEndpoint.HandleAsync(context, action));
        }

        foreach (var asset in site.Assets.All)
        {
            routes.MapMethods(asset.Name, [HttpMethods.Get, HttpMethods.Head], asset.ServeAsync);
        }

        routes.MapGet(Routes.Preferences, PreferencesEndpoint.HandleAsync);
        routes.MapGet(Routes.State, StateEndpoint.HandleAsync).Finally(endpoint => site.RoutePath = PathAbove(endpoint));
        return group;
    }

    /// <summary>The prefix of an enclosing route group is only known once the endpoint is built.</summary>
    private static string PathAbove(EndpointBuilder state)
    {
        var pattern = ((RouteEndpointBuilder)state).RoutePattern;
        return pattern.Parameters.Count == 0
            ? "/" + pattern.RawText![..^Routes.State.Length].Trim('/')
            : throw new InvalidOperationException(
                $"CookieConsent's routes cannot have parameters, as in '{pattern.RawText}'. Call app.MapCookieConsent() outside that group.");
    }
}
