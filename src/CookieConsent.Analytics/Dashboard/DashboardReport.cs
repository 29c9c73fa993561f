using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>What one request asks for, and the figures that every tab starts from.</summary>
internal sealed record DashboardReport(HttpContext Context, AnalyticsReports Reports, ReportParameters Parameters, DashboardLinks Links, StatsReport Stats)
{
    private const string DemoHost = "demo.example";

    public required DashboardTab Tab { get; init; }

    public required IReadOnlyList<DashboardTab> Tabs { get; init; }

    public ReportQuery Query => Stats.Query;

    public CancellationToken Cancellation => Context.RequestAborted;

    public SiteCalendar Calendar => Context.RequestServices.GetRequiredService<SiteCalendar>();

    /// <summary>The named range, or <see langword="null"/> for custom dates.</summary>
    public string? Range =>
        (Parameters["start"] ?? Parameters["end"]) is null ? Parameters["range"]?.ToLowerInvariant() ?? ReportParameters.DefaultRange : null;

    public bool HasDemoData => Stats.Breakdown(ReportDimension.Host).Any(row => row.Value == DemoHost);

    public bool IsEmpty => Stats.Totals is { Sessions: 0, PageViews: 0, Events: 0, ErrorPages: 0 };

    /// <summary>The first day that still has all its raw events, if this view needs those of an earlier one.</summary>
    public DateOnly? RawEventsSince
    {
        get
        {
            var retention = Context.RequestServices.GetRequiredService<IOptions<AnalyticsOptions>>().Value.Retention;
            int[] kept = [retention.PageViewDays, retention.ClickDays, retention.EventDays];
            var since = kept.Where(days => days > 0).Select(days => Reports.Today.AddDays(-days)).DefaultIfEmpty().Max();
            return (Query.Filters.Count > 0 || Tab.ReadsRawEvents(this)) && Query.Start < since ? since : null;
        }
    }

    public static async Task<DashboardReport> LoadAsync(HttpContext context, DashboardSite site, DashboardLinks links)
    {
        var reports = context.RequestServices.GetRequiredService<AnalyticsReports>();
        var parameters = new ReportParameters(context.Request.Query, reports.Today);
        var key = parameters["tab"] ?? site.Tabs[0].Key;
        var current = site.Tabs.FirstOrDefault(tab => tab.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
            ?? throw parameters.Bad("tab", $"one of {string.Join(", ", site.Tabs.Select(tab => tab.Key))}");

        var stats = await reports.GetStatsAsync(parameters.ReadQuery(), context.RequestAborted);
        return new DashboardReport(context, reports, parameters, links, stats)
        {
            Tab = current,
            Tabs = [.. site.Tabs.Where(tab => tab == current || tab.EventType is null || stats.OtherTypes.Contains(tab.EventType))],
        };
    }
}
