using System.Collections.Immutable;
using CookieConsent.Analytics.Storage;

namespace CookieConsent;

/// <summary>A range of the site's days, both ends included, and the filters on it.</summary>
public sealed class ReportQuery
{
    internal const int MaxDays = 3660;

    private readonly ImmutableSortedDictionary<ReportDimension, string> _filters = ImmutableSortedDictionary<ReportDimension, string>.Empty;

    /// <summary>Creates an unfiltered query of at most 3,660 days, from the year 2000 on.</summary>
    public ReportQuery(DateOnly start, DateOnly end)
    {
        if (Validate(start, end) is { } error)
        {
            throw new ArgumentException(error);
        }

        (Start, End) = (start, end);
    }

    private ReportQuery(DateOnly start, DateOnly end, ImmutableSortedDictionary<ReportDimension, string> filters) =>
        (Start, End, _filters) = (start, end, filters);

    /// <summary>The first day.</summary>
    public DateOnly Start { get; }

    /// <summary>The last day.</summary>
    public DateOnly End { get; }

    /// <summary>
    /// A report covers the sessions that match every filter. A page, route or host also leaves out their events
    /// elsewhere, and an event, element or error page leaves out the others of its kind. A user leaves out the events of other users.
    /// </summary>
    public IReadOnlyDictionary<ReportDimension, string> Filters => _filters;

    internal int Days => End.DayNumber - Start.DayNumber + 1;

    /// <summary>The same filters on as many days, just before.</summary>
    internal ReportQuery Previous => new(Start.AddDays(-Days), Start.AddDays(-1), _filters);

    internal ReportQuery Unfiltered => new(Start, End, _filters.Clear());

    /// <summary>Gives this query with one more filter. <see cref="ReportRow.None"/> matches a missing value.</summary>
    public ReportQuery Where(ReportDimension dimension, string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return Enum.IsDefined(dimension)
            ? new(Start, End, _filters.SetItem(dimension == ReportDimension.ClickPage ? ReportDimension.Page : dimension, value))
            : throw new ArgumentOutOfRangeException(nameof(dimension));
    }

    internal static string? Validate(DateOnly start, DateOnly end) =>
        start.Year < 2000 ? $"The start {KeyRange.KeyOf(start)} must be in the year 2000 or later."
        : end < start ? $"The end {KeyRange.KeyOf(end)} is before the start {KeyRange.KeyOf(start)}."
        : end.Year > 9000 ? $"The end {KeyRange.KeyOf(end)} is too far in the future."
        : end.DayNumber - start.DayNumber >= MaxDays ? $"The range from start to end may span at most {MaxDays} days."
        : null;

    internal ReportQuery Without(ReportDimension dimension) => new(Start, End, _filters.Remove(dimension));

    internal ReportQuery Between(DateOnly start, DateOnly end) => new(start, end, _filters);
}
