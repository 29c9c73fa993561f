using System.Text.Json;
using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Rollups;

namespace CookieConsent.Analytics.Reports.Modules;

/// <summary>An event of a tracker module. It can be read only while the scan hands it over.</summary>
internal readonly struct ModuleEvent(DayTable table, SessionRow run, EventRow row, EventProperties properties)
{
    public string Name => table.Text(row.Name) ?? ReportRow.None;

    public string Page => table.Text(row.Path) ?? ReportRow.None;

    public long Instant => table.Day.Start + row.Offset;

    /// <summary>What tells its session from all others, or <see langword="null"/> if it is in none.</summary>
    public (ulong Visitor, long Start)? Session =>
        run.PageViews + run.Interactions > 0 ? (run.VisitorHash + (ulong)run.Twin, table.Day.Start + run.Start) : null;

    public bool SessionCrossesMidnight => run.IsCarriedIn || !table.IsInDay(table.EventsOf(run)[^1]);

    public string? Action => Text("action");

    public string? Source => properties.Source;

    /// <summary>Hands over each event of a type that passes the filters. Those of one session and day come together.</summary>
    public static async Task ScanAsync(IAsyncEnumerable<FilteredTable> tables, string type, Action<ModuleEvent> add)
    {
        await foreach (var part in tables)
        {
            var number = part.Table.NumberOf(type);
            foreach (var (session, found) in number < 0 ? [] : part.Events.Where(candidate => candidate.Event.Type == number))
            {
                using var json = found.Properties == 0 ? null : JsonDocument.Parse(part.Table.Utf8(found.Properties));
                add(new ModuleEvent(part.Table, session, found, new EventProperties(json?.RootElement ?? default)));
            }
        }
    }

    public string? Text(string name) => properties.Text(name);

    public string? Scalar(string outer, string name) => properties.Scalar(outer, name);

    public double? Number(string name) => properties.Number(name);
}
