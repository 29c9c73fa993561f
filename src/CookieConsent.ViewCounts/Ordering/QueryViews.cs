using CookieConsent.ViewCounts.Schema;
using CookieConsent.ViewCounts.Storage;

namespace CookieConsent.ViewCounts.Ordering;

/// <summary>Finds the views that belong to an app's own query.</summary>
internal static class QueryViews
{
    public static (IViewOrderer Orderer, ViewFilter Filter) Of<T>(IQueryable<T> source, Period? period, string? collection, bool unique)
    {
        ArgumentNullException.ThrowIfNull(source);
        var filter = new ViewFilter(collection is null ? null : Collections.Normalize(collection), Span: null, unique);
        if (period is not null)
        {
            var calendar = QuerySource.CalendarOf(source);
            filter = (filter with { Span = period.Resolve(calendar) }).WithDays(calendar.Now);
        }

        return (ViewTables.Of(QuerySource.ModelOf(source), typeof(T)).Orderer(() => QuerySource.ContextOf(source)), filter);
    }
}
