using System.Globalization;
using CookieConsent.Analytics.Rollups;
using CookieConsent.Analytics.Settings;

namespace CookieConsent;

/// <summary>One session. A fact that is not known is <see langword="null"/>.</summary>
public sealed class SessionSummary
{
    internal SessionSummary(DayTable table, SessionRow row, AnalyticsCalendar calendar)
    {
        string? Text(ReportDimension dimension) => table.Text(row.Texts[dimension.Slot()]);

        Id = IdOf(table, row);
        Visitor = table.Text(row.Visitor)!;
        IsAnonymous = row.IsAnonymous;
        Start = calendar.ToLocal(table.Day.Start + row.Start);
        End = calendar.ToLocal(table.Day.Start + row.End);
        PageViews = row.PageViews;
        Interactions = row.Interactions;
        EntryPage = Text(ReportDimension.EntryPage);
        ExitPage = Text(ReportDimension.ExitPage);
        Source = Text(ReportDimension.Source);
        Referrer = Text(ReportDimension.Referrer);
        Campaign = Text(ReportDimension.Campaign);
        Country = Text(ReportDimension.Country);
        Device = Text(ReportDimension.Device);
        Browser = Text(ReportDimension.Browser);
        System = Text(ReportDimension.System);
        Language = Text(ReportDimension.Language);
        ReferrerPage = Text(ReportDimension.ReferrerPage);
        UtmTerm = Text(ReportDimension.UtmTerm);
        UtmContent = Text(ReportDimension.UtmContent);
        VisitorType = Text(ReportDimension.VisitorType);
        Screen = Text(ReportDimension.Screen);
        EngagedSeconds = row.EngagedSeconds < 0 ? null : row.EngagedSeconds;
    }

    /// <summary>Its id. It changes only if a late event turns out to have begun the session.</summary>
    public string Id { get; }

    /// <summary>The visitor's id, or the day's hash of an anonymous one.</summary>
    public string Visitor { get; }

    /// <summary>Whether it was counted before the visitor was asked.</summary>
    public bool IsAnonymous { get; }

    /// <summary>Its first activity, with the offset of the site's time zone.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>Its last activity.</summary>
    public DateTimeOffset End { get; }

    /// <summary>The time between the two.</summary>
    public double Seconds => (End - Start).TotalSeconds;

    /// <summary>Its page views.</summary>
    public int PageViews { get; }

    /// <summary>Its clicks, events and other activity.</summary>
    public int Interactions { get; }

    /// <summary>Its first page.</summary>
    public string? EntryPage { get; }

    /// <summary>Its last page.</summary>
    public string? ExitPage { get; }

    /// <summary>The kind of place that it came from.</summary>
    public string? Source { get; }

    /// <summary>The host that it came from.</summary>
    public string? Referrer { get; }

    /// <summary>The campaign that it came from.</summary>
    public string? Campaign { get; }

    /// <summary>Its country.</summary>
    public string? Country { get; }

    /// <summary>Its class of device.</summary>
    public string? Device { get; }

    /// <summary>Its browser.</summary>
    public string? Browser { get; }

    /// <summary>Its operating system.</summary>
    public string? System { get; }

    /// <summary>Its language.</summary>
    public string? Language { get; }

    /// <inheritdoc cref="ReportDimension.ReferrerPage"/>
    public string? ReferrerPage { get; }

    /// <summary>The <c>utm_term</c> of its first page.</summary>
    public string? UtmTerm { get; }

    /// <summary>The <c>utm_content</c> of its first page.</summary>
    public string? UtmContent { get; }

    /// <inheritdoc cref="ReportDimension.VisitorType"/>
    public string? VisitorType { get; }

    /// <inheritdoc cref="ReportDimension.Screen"/>
    public string? Screen { get; }

    /// <summary>How long its pages were visible and in use. Needs the Sessions module.</summary>
    public int? EngagedSeconds { get; }

    /// <summary>The id holds the start, so that the session can be found again without an index.</summary>
    internal static string IdOf(DayTable table, in SessionRow row) => $"{table.Day.Start + row.Start:x11}{row.VisitorHash + (ulong)row.Twin:x16}";

    internal static long? StartOf(string id) =>
        id.Length == 27 && long.TryParse(id.AsSpan(0, 11), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var start) ? start : null;
}
