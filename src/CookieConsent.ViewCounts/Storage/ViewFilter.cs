using CookieConsent.ViewCounts.Schema;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>Which views count: the part of a request that the database sees, with its period resolved.</summary>
internal sealed record ViewFilter(string? Collection, (long From, long To)? Span, bool Unique)
{
    public static (long From, long To) AllTime => (long.MinValue, long.MaxValue);

    /// <summary>Each day that can hold views of the span, oldest first. Empty for all time, and for a span too long to list.</summary>
    public int[] Days { get; private init; } = [];

    public string TotalsCollection => Collection ?? Collections.All;

    /// <param name="now">No view is from later than this, give or take the clocks of other instances.</param>
    public ViewFilter WithDays(long now)
    {
        const int MaxDays = 400;
        var (first, last) = Span is var (from, to) ? (ViewDays.Of(from), ViewDays.Of(Math.Min(to, now + TimeSpan.MillisecondsPerHour))) : (1, 0);
        return last - first is >= 0 and < MaxDays ? this with { Days = [.. Enumerable.Range(first, last - first + 1)] } : this;
    }

    /// <summary>The views in the span. Both bounds are always there, which makes a planner trust the index.</summary>
    public IQueryable<View<TEntity, TKey>> Apply<TEntity, TKey>(IQueryable<View<TEntity, TKey>> views)
    {
        var ((from, to), collection) = (Span ?? AllTime, Collection);
        views = views.Where(view => view.Time >= from && view.Time <= to);
        views = collection is null ? views : views.Where(view => view.Collection == collection);
        return Unique ? views.Where(view => view.Visitor != null) : views;
    }
}
