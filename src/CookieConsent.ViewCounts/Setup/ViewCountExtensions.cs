using Microsoft.AspNetCore.Routing;

namespace CookieConsent;

/// <summary>Sets view counts up.</summary>
public static class ViewCountExtensions
{
    /// <summary>Adds view counts, kept in this context, as the service <c>view-counts</c>. Entities opt in with <c>HasViews()</c>.</summary>
    public static CookieConsentBuilder AddViewCounts<TContext>(this CookieConsentBuilder builder, Action<ViewCountOptions>? configure = null)
        where TContext : DbContext
    {
        ArgumentNullException.ThrowIfNull(builder);
        var services = builder.Services;
        if (services.FirstOrDefault(service => service.ServiceType == typeof(ViewContextType))?.ImplementationInstance is not ViewContextType earlier)
        {
            services.AddSingleton(new ViewContextType(typeof(TContext)));
            services.AddSingleton(provider => new ViewDatabase(provider.GetRequiredService<IServiceScopeFactory>(), typeof(TContext)));
            AddServices(services);
            builder.AddObserver<VisitorIssuer>();
        }
        else if (earlier.Type != typeof(TContext))
        {
            throw new InvalidOperationException($"Views are kept in {earlier.Type.Name} already, so they cannot be kept in {typeof(TContext).Name} too.");
        }

        if (configure is not null)
        {
            services.Configure(configure);
        }

        return builder;
    }

    /// <summary>Maps the routes that <c>&lt;record-view&gt;</c> needs, under <see cref="ViewCountOptions.RoutePrefix"/> and open to everyone.</summary>
    public static IEndpointConventionBuilder MapViewCounts(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        var site = ViewCountSite.From(endpoints.ServiceProvider);
        ConsentSite.From(endpoints.ServiceProvider);

        var group = endpoints.MapGroup(site.Options.RoutePrefix).AllowAnonymous().DisableAntiforgery().ExcludeFromDescription();
        if (site.RoutePath is null)
        {
            site.RoutePath = site.Options.RoutePrefix;
            group.MapGet(BeaconEndpoint.Script, site.Assets[BeaconEndpoint.Script].ServeAsync);
            group.MapPost(BeaconEndpoint.Route, endpoints.ServiceProvider.GetRequiredService<BeaconEndpoint>().HandleAsync)
                .Finally(endpoint => site.RoutePath = Routes.PathAbove(endpoint));
        }

        return group;
    }

    private static void AddServices(IServiceCollection services)
    {
        TrackingServices.Add(services);
        services.AddHybridCache();
        services.AddSettings<ViewCountOptions>(ViewCountOptions.Section, (options, _) => options.Mistakes())
            .PostConfigure(options => options.RoutePrefix = OptionsValidator.NormalizePrefix(options.RoutePrefix));

        services.AddSingleton<ViewCountSite>();
        services.AddSingleton<ViewRecorder>();
        services.AddSingleton<RememberedCounts>();
        services.AddSingleton<BeaconTokens>();
        services.AddSingleton<BeaconEndpoint>();
        services.AddSingleton<ViewQueue>();
        services.AddHostedService(provider => provider.GetRequiredService<ViewQueue>());
        services.AddScoped<IViews, EntityViews>();
        services.AddCookieConsent(Declare);
    }

    private static void Declare(ConsentRegistryBuilder cookies)
    {
        var services = cookies.ApplicationServices;
        var context = services.GetRequiredService<ViewDatabase>().ContextType;
        if (services.GetService<IServiceProviderIsService>()?.IsService(context) == false)
        {
            cookies.Problems.Add($"AddViewCounts needs {context.Name} as a service. Call AddDbContext<{context.Name}>().");
        }

        cookies.Analytics().Service(ViewCountSite.Service, service =>
            VisitorCookie.Declare(service.Title("names.viewCounts").Description("purposes.viewCounts")));
    }

    private sealed record ViewContextType(Type Type);
}
