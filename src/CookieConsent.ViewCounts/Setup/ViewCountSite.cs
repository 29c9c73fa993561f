using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>What all of one app's view counting shares.</summary>
internal sealed class ViewCountSite(IOptions<ViewCountOptions> options, TimeProvider time, ViewDatabase database)
{
    public const string Service = "view-counts";

    public ViewCountOptions Options { get; } = options.Value;

    public ZoneCalendar Calendar { get; } = new(options.Value.TimeZone, time);

    public ViewDatabase Database => database;

    public AssetCatalog Assets { get; } = new(typeof(ViewCountSite).Assembly);

    /// <summary>Where the beacon's routes are. Unset until they are mapped.</summary>
    public string? RoutePath { get; set; }

    public static ViewCountSite From(IServiceProvider services) => services.GetService<ViewCountSite>()
        ?? throw new InvalidOperationException("The view count services are missing. Call builder.Services.AddCookieConsent(...).AddViewCounts<TContext>() first.");
}
