using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace CookieConsent.ViewCounts.Storage;

internal interface IViewOrderer
{
    IOrderedQueryable<T> Order<T>(IQueryable<T> source, ViewFilter filter, bool descending)
        where T : class;

    IOrderedQueryable<T> ThenByKey<T>(IOrderedQueryable<T> source)
        where T : class;

    /// <summary>Narrows a query to a few entities, among which its most viewed ones are sure to be.</summary>
    IQueryable<T> Candidates<T>(IQueryable<T> source, ViewFilter filter, int count)
        where T : class;

    /// <summary>Pairs each entity with the counts that it would be ordered by.</summary>
    IQueryable<EntityWithViews<T>> WithCounts<T>(IQueryable<T> source, ViewFilter filter)
        where T : class;
}

internal sealed class ViewOrderer<TEntity, TKey>(IModel model, string keyName, CollationMismatch? mismatch) : IViewOrderer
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
        var mostViewed = mismatch is not null ? MostViewedByJoin(source, filter, count)
            : filter.Days.Length > 0 && count > 0 ? BusyEnough(source, keys, filter, count)
            : Counts(source, filter)
                .Where(row => row.Count > 0 && keys.Any(key => key.Equals(row.EntityId)))
                .OrderByDescending(row => row.Count).ThenBy(row => row.EntityId)
                .Select(row => row.EntityId).Take(count);

        var candidates = mostViewed.Concat(keys.OrderBy(key => key).Take(count));
        return source.Where(entity => candidates.Contains(EF.Property<TKey>(entity, keyName)));
    }

    public IQueryable<EntityWithViews<T>> WithCounts<T>(IQueryable<T> source, ViewFilter filter)
        where T : class
    {
        Expression<Func<T, long, long, EntityWithViews<T>>> row = (entity, views, visitors) =>
            new EntityWithViews<T> { Entity = entity, Views = views, UniqueViews = visitors };

        var key = ComparableKey<T>();
        Expression Count(bool unique) => Apply(CountOfKey(source, filter with { Unique = unique }), key.Body);
        var body = Apply(row, key.Parameters[0], Count(unique: false), Count(unique: true));
        return source.Select(Expression.Lambda<Func<T, EntityWithViews<T>>>(body, key.Parameters));
    }

    /// <summary>The body of a lambda, with these in place of its parameters.</summary>
    private static Expression Apply(LambdaExpression lambda, params Expression[] arguments) =>
        new ReplacingExpressionVisitor(lambda.Parameters, arguments).Visit(lambda.Body);

    /// <summary>
    /// Takes the keys from the entities. Those of the view tables would sort otherwise, and could not be mixed with them.
    /// </summary>
    private IQueryable<TKey> MostViewedByJoin<T>(IQueryable<T> source, ViewFilter filter, int count)
        where T : class => source
        .Join(Counts(source, filter), ComparableKey<T>(), row => row.EntityId, (entity, row) =>
            new Counted { EntityId = EF.Property<TKey>(entity, keyName), Count = row.Count })
        .Where(row => row.Count > 0)
        .OrderByDescending(row => row.Count).ThenBy(row => row.EntityId)
        .Select(row => row.EntityId).Take(count);

    /// <summary>
    /// The leaders of one day show what count it takes, at the least, to be in the list. An entity that reaches that
    /// count must have had its share of it on one of the days, and the days' index finds those few at once.
    /// </summary>
    private IQueryable<TKey> BusyEnough(IQueryable source, IQueryable<TKey> keys, ViewFilter filter, int count)
    {
        var days = QuerySource.Table<ViewDay<TEntity, TKey>>(source, model);
        var (numbers, length, middle, ahead) = (filter.Days.ToList(), filter.Days.Length, filter.Days[filter.Days.Length / 2], count - 1);

        var leaders = days.Where(day => day.Day == middle && keys.Any(key => key.Equals(day.EntityId))).OrderByDescending(day => day.Views).Take(count);
        var counts = leaders.Select(day => day.EntityId).Select(CountOfKey(source, filter));

        var least = counts.OrderByDescending(found => found).Skip(ahead);
        return days.Where(day => numbers.Contains(day.Day) && day.Views >= least.FirstOrDefault() / length).Select(day => day.EntityId);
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
        var key = ComparableKey<T>();
        return Expression.Lambda<Func<T, long>>(Apply(CountOfKey(source, filter), key.Body), key.Parameters);
    }

    private Expression<Func<TKey, long>> CountOfKey(IQueryable source, ViewFilter filter)
    {
        if (filter.Span is null)
        {
            var totals = Counts(source, filter);
            return key => totals.Where(row => row.EntityId.Equals(key)).Sum(row => row.Count);
        }

        // Grouping gives COUNT(DISTINCT). A plain Distinct() gives a derived table, where MariaDB cannot see the outer key.
        var views = ViewsIn(source, filter);
        return filter.Unique
            ? key => views.Where(view => view.EntityId.Equals(key)).GroupBy(view => view.EntityId)
                .Select(group => group.Select(view => view.Visitor).Distinct().LongCount())
                .OrderByDescending(found => found).FirstOrDefault()
            : key => views.LongCount(view => view.EntityId.Equals(key));
    }

    /// <summary>The entity's key, in a form that the database compares with the keys in the view tables.</summary>
    private Expression<Func<T, TKey>> ComparableKey<T>()
        where T : class => mismatch is { MustBeNamed: true, Name: var collation }
        ? entity => EF.Functions.Collate(EF.Property<TKey>(entity, keyName), collation)
        : entity => EF.Property<TKey>(entity, keyName);

    private IQueryable<View<TEntity, TKey>> ViewsIn(IQueryable source, ViewFilter filter) => filter.Apply(QuerySource.Table<View<TEntity, TKey>>(source, model));

    private sealed class Counted
    {
        public required TKey EntityId { get; init; }

        public long Count { get; init; }
    }
}
