namespace CookieConsent;

/// <summary>What the app has switched on by its calls.</summary>
internal sealed class AnalyticsSite
{
    public const string Service = "site-analytics";
    public const string FormService = "form-interaction";

    /// <summary>Whether a page has loaded the browser tracker.</summary>
    public bool HasTracker { get; set; }

    /// <summary>Whether every page counts, and not only those that opt in.</summary>
    public bool CountsAllPages { get; set; }

    /// <summary>Where the collection routes are. Unset until they are mapped.</summary>
    public string? RoutePath { get; set; }

    public static AnalyticsSite From(IServiceProvider services) => services.GetService<AnalyticsSite>()
        ?? throw new InvalidOperationException("The analytics services are missing. Call builder.Services.AddCookieConsent(...).AddAnalytics() first.");
}
