using System.Runtime.CompilerServices;
using CookieConsent.Analytics.Events;

namespace CookieConsent.Analytics.Reports.Modules;

internal sealed class ToastCounter() : ModuleCounter<ToastRow>(EventTypes.Toast)
{
    public const string Error = "error";

    /// <summary>Each severity has its own limit, so that a flood of confirmations cannot hide an error.</summary>
    private readonly BoundedGroups<Messages> _severities = new(20);

    /// <summary>Bootstrap calls an error <c>danger</c>.</summary>
    public static string SeverityOf(ModuleEvent found) => found.Text("severity")?.Trim().ToLowerInvariant() switch
    {
        null or "" => ReportRow.None,
        "danger" => Error,
        var severity => severity,
    };

    public override void Add(ModuleEvent found) => _severities.For(SeverityOf(found)).Counts.For(found.Name).Value++;

    public override IReadOnlyList<ToastRow> Rows() =>
    [
        .. _severities.LargestFirst(_ => 0)
            .SelectMany(severity => severity.Value.Counts.LargestFirst(count => count.Value)
                .Select(message => new ToastRow(message.Key, severity.Key, message.Value.Value)))
            .OrderBy(row => row.Message == ReportRow.Other).ThenByDescending(row => row.Count),
    ];

    private sealed class Messages
    {
        public BoundedGroups<StrongBox<long>> Counts { get; } = new(1000);
    }
}
