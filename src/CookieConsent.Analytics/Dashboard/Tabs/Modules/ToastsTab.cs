using CookieConsent.Analytics.Dashboard.Parts;
using CookieConsent.Analytics.Dashboard.Requests;
using CookieConsent.Analytics.Reports.Modules;

namespace CookieConsent.Analytics.Dashboard.Tabs.Modules;

internal sealed class ToastsTab() : ModuleTab<ToastCounter, ToastRow>("toasts", "Toasts")
{
    public override string[] Exports => ["Toasts"];

    protected override string Caption => "The messages that your pages have shown to visitors.";

    protected override (string, Func<ModuleEvent, bool>)[] Lines =>
        [("Toasts", _ => true), ("Errors", found => ToastCounter.SeverityOf(found) == ToastCounter.Error)];

    protected override Highlight[] Highlights(IReadOnlyList<ToastRow> rows) =>
    [
        new("Shown", Figures.Count(rows.Sum(row => row.Count))),
        new("Errors", Figures.Count(rows.Where(IsError).Sum(row => row.Count))),
    ];

    protected override Panel[] PanelsOf(DashboardReport report, IReadOnlyList<ToastRow> rows)
    {
        Panel Table(string key, string title, List<ToastRow> some) =>
            report.Table(key, title, [new("Message"), new("Shown")], some, row => row.Count, (row, share) =>
                new(row.Message, null, share, Figures.Count(row.Count))
                {
                    Badge = IsError(row) || row.Severity == ReportRow.None ? null : row.Severity,
                });

        return
        [
            Table("failures", "Error messages", [.. rows.Where(IsError)]) with { Empty = "No toast had the severity error." },
            Table("others", "Other messages", [.. rows.Where(row => !IsError(row))]),
        ];
    }

    private static bool IsError(ToastRow row) => row.Severity == ToastCounter.Error;
}
