using System.ComponentModel;
using CookieConsent.ViewCounts.Ordering;
using CookieConsent.ViewCounts.Schema;
using CookieConsent.ViewCounts.Storage;

namespace CookieConsent;

/// <summary>Orders EF Core queries by views, in SQL. Entities without views stay in, and ties go by key.</summary>
public static class OrderByViewsExtensions
{
    /// <summary>Orders by views.</summary>
    /// <param name="source">A query of entities whose type has <c>HasViews()</c>.</param>
    /// <param name="period">Counts only the views in it. The default is all time.</param>
    /// <param name="collection">Counts only the views in it. The default is all collections.</param>
    /// <param name="direction">The default is the most viewed first.</param>
    public static IViewOrderedQueryable<T> OrderByViews<T>(
        this IQueryable<T> source, Period? period = null, string? collection = null, ListSortDirection direction = ListSortDirection.Descending)
        where T : class => Order(source, period, collection, direction, unique: false);

    /// <summary>Orders by distinct visitors, which covers those who consented.</summary>
    /// <inheritdoc cref="OrderByViews" path="/param"/>
    public static IViewOrderedQueryable<T> OrderByUniqueViews<T>(
        this IQueryable<T> source, Period? period = null, string? collection = null, ListSortDirection direction = ListSortDirection.Descending)
        where T : class => Order(source, period, collection, direction, unique: true);

    private static ViewOrderedQuery<T> Order<T>(IQueryable<T> source, Period? period, string? collection, ListSortDirection direction, bool unique)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(source);
        var filter = new ViewFilter(collection is null ? null : Collections.Normalize(collection), Span: null, unique);
        if (period is not null)
        {
            var calendar = QuerySource.CalendarOf(source);
            filter = (filter with { Span = period.Resolve(calendar) }).WithDays(calendar.Now);
        }

        var orderer = ViewTables.Of(QuerySource.ModelOf(source), typeof(T)).Orderer(() => QuerySource.ContextOf(source));
        var order = new ViewOrder(orderer, filter, direction == ListSortDirection.Descending);
        return new ViewOrderedQuery<T>(source, order, skipped: 0);
    }
}
