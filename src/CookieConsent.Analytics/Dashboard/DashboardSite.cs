namespace CookieConsent;

/// <summary>What the dashboard keeps for the life of the app.</summary>
internal sealed class DashboardSite
{
    public AssetCatalog Assets { get; } = new(typeof(DashboardSite).Assembly);

    /// <summary>The tabs in their order. The first is the default.</summary>
    public IReadOnlyList<DashboardTab> Tabs { get; } =
    [
        new PagesTab(), new ClicksTab(), new EventsTab(), new VisitorsTab(), new ConsentTab(),
        new ErrorsTab(), new PerformanceTab(), new IntentsTab(), new SearchesTab(), new ImpressionsTab(), new FormsTab(),
    ];

    /// <summary>Where the dashboard is mapped, with the prefix of any enclosing route group.</summary>
    public string? RoutePath { get; set; }
}
