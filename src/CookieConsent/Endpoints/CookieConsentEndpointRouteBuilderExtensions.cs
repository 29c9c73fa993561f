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
        routes.MapGet(Routes.State, StateEndpoint.HandleAsync).Finally(endpoint => site.RoutePath = Routes.PathAbove(endpoint));
        return group;
    }
}
