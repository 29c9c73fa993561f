namespace CookieConsent;

/// <summary>The figures of a whole range.</summary>
public sealed record ReportTotals
{
    /// <summary>Pages seen, without error pages.</summary>
    public long PageViews { get; init; }

    /// <summary>Distinct visitors who consented.</summary>
    public long Visitors { get; init; }

    /// <summary>Whether <see cref="Visitors"/> is an estimate, as it is above 100,000.</summary>
    public bool VisitorsAreEstimated { get; init; }

    /// <summary>Visitors who were counted before being asked, once for each day on which they came.</summary>
    public long AnonymousVisitorDays { get; init; }

    /// <summary>Sessions with activity in the range, anonymous ones too.</summary>
    public long Sessions { get; init; }

    /// <summary>
    /// The part of <see cref="Sessions"/> from visitors who had not been asked yet. They have no events, and cannot convert.
    /// </summary>
    public long AnonymousSessions { get; init; }

    /// <summary>Clicks.</summary>
    public long Clicks { get; init; }

    /// <summary>Custom events and conversions.</summary>
    public long Events { get; init; }

    /// <summary>Pages that were answered with a status of 400 or more.</summary>
    public long ErrorPages { get; init; }

    /// <summary>Page views for each session. A session in a tab that was left open has that one page.</summary>
    public double PagesPerVisit { get; init; }

    /// <summary>The share of sessions with one page view and no other activity, from 0 to 1.</summary>
    public double BounceRate { get; init; }

    /// <summary>The mean time from a session's first activity to its last.</summary>
    public double VisitSeconds { get; init; }

    /// <summary>The mean engaged time of the sessions that the Sessions module has timed, or <see langword="null"/> if none.</summary>
    public double? EngagedSeconds { get; init; }

    /// <summary>The share of page views from phones, from 0 to 1.</summary>
    public double MobileShare { get; init; }
}
