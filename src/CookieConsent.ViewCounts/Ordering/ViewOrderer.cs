using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace CookieConsent;

internal interface IViewOrderer
{
    IOrderedQueryable<T> Order<T>(IQueryable<T> source, ViewFilter filter, bool descending)
        where T : class;

    IOrderedQueryable<T> ThenByKey<T>(IOrderedQueryable<T> source)
        where T : class;

    /// <summary>Narrows a query to a few entities, among which its most viewed ones are sure to be.</summary>
    IQueryable<T> Candidates<T>(IQueryable<T> source, ViewFilter filter, int count)
        where T : class;
}

internal sealed class ViewOrderer<TEntity, TKey>(IModel model, string keyName) : IViewOrderer
    where TKey : IEquatable<TKey>
{
    public IOrderedQueryable<T> Order<T>(IQueryable<T> source, ViewFilter filter, bool descending)
        where T : class => descending ? source.OrderByDescending(CountOf(source, filter)) : source.OrderBy(CountOf(source, filter));

    public IOrderedQueryable<T> ThenByKey<T>(IOrderedQueryable<T> source)
        where T : class => source.ThenBy(entity => EF.Property<TKey>(entity, keyName));

    /// <summary>
    /// The most viewed come straight from the counts. If too few have views, the first by key fill the
    /// list, and as many of those always suffice. So no entity's count is looked up only to be thrown away.
    /// </summary>
    public IQueryable<T> Candidates<T>(IQueryable<T> source, ViewFilter filter, int count)
        where T : class
    {
        var keys = source.Select(entity => EF.Property<TKey>(entity, keyName));
        var mostViewed = Counts(source, filter)
            .Where(row => row.Count > 0 && keys.Any(key => key.Equals(row.EntityId)))
            .OrderByDescending(row => row.Count).ThenBy(row => row.EntityId)
            .Select(row => row.EntityId).Take(count);

        var candidates = mostViewed.Concat(keys.OrderBy(key => key).Take(count));
        return source.Where(entity => candidates.Contains(EF.Property<TKey>(entity, keyName)));
    }

    private IQueryable<Counted> Counts(IQueryable source, ViewFilter filter)
    {
        if (filter.Span is null)
        {
            var collection = filter.TotalsCollection;
            var totals = QuerySource.Table<ViewTotal<TEntity, TKey>>(source, model).Where(total => total.Collection == collection);
            return filter.Unique
                ? totals.Select(total => new Counted { EntityId = total.EntityId, Count = total.Visitors })
                : totals.Select(total => new Counted { EntityId = total.EntityId, Count = total.Views });
        }

        var groups = ViewsIn(source, filter).GroupBy(view => view.EntityId);
        return filter.Unique
            ? groups.Select(group => new Counted { EntityId = group.Key, Count = group.Select(view => view.Visitor).Distinct().LongCount() })
            : groups.Select(group => new Counted { EntityId = group.Key, Count = group.LongCount() });
    }

    private Expression<Func<T, long>> CountOf<T>(IQueryable<T> source, ViewFilter filter)
        where T : class
    {
        if (filter.Span is null)
        {
            var totals = Counts(source, filter);
            return entity => totals.Where(row => row.EntityId.Equals(EF.Property<TKey>(entity, keyName))).Sum(row => row.Count);
        }

        var views = ViewsIn(source, filter);
        return filter.Unique
            ? entity => views.Where(view => view.EntityId.Equals(EF.Property<TKey>(entity, keyName))).Select(view => view.Visitor).Distinct().LongCount()
            : entity => views.LongCount(view => view.EntityId.Equals(EF.Property<TKey>(entity, keyName)));
    }

    private IQueryable<View<TEntity, TKey>> ViewsIn(IQueryable source, ViewFilter filter) => filter.Apply(QuerySource.Table<View<TEntity, TKey>>(source, model));

    private sealed class Counted
    {
        public required TKey EntityId { get; init; }

        public long Count { get; init; }
    }
}
