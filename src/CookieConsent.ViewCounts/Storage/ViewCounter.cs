using Microsoft.EntityFrameworkCore;

namespace CookieConsent.ViewCounts.Storage;

internal interface IViewCounter
{
    /// <summary>A count for each key, or with no keys one for the whole type.</summary>
    Task<long[]> CountAsync(DbContext db, object[]? keys, ViewFilter filter, CancellationToken cancellation);
}

/// <summary>All-time counts come from the totals, and those of a period from the views in it.</summary>
internal sealed class ViewCounter<TEntity, TKey>(StoredKeys<TEntity, TKey> storedKeys) : IViewCounter
    where TEntity : class
    where TKey : IEquatable<TKey>
{
    public async Task<long[]> CountAsync(DbContext db, object[]? keys, ViewFilter filter, CancellationToken cancellation)
    {
        if (keys is null)
        {
            return [await CountTypeAsync(db, filter, cancellation)];
        }

        var ids = await storedKeys.SpellAsync(db, [.. keys.Cast<TKey>()], cancellation);
        var found = await ByEntity(db, ids, filter).ToDictionaryAsync(row => row.Key, row => row.Value, cancellation);

        // View tables that ignore case can hold an entity's rows under another spelling than its own.
        foreach (var other in found.Keys.Except(ids).ToList())
        {
            found.TryAdd(ids is [var only] ? only : await storedKeys.SpellAsync(db, other, cancellation), found[other]);
        }

        return [.. ids.Select(id => found.GetValueOrDefault(id))];
    }

    private static IQueryable<KeyValuePair<TKey, long>> ByEntity(DbContext db, List<TKey> ids, ViewFilter filter)
    {
        if (filter.Span is null)
        {
            var (collection, unique) = (filter.TotalsCollection, filter.Unique);
            return db.Set<ViewTotal<TEntity, TKey>>()
                .Where(total => ids.Contains(total.EntityId) && total.Collection == collection)
                .Select(total => new KeyValuePair<TKey, long>(total.EntityId, unique ? total.Visitors : total.Views));
        }

        var groups = filter.Apply(db.Set<View<TEntity, TKey>>()).Where(view => ids.Contains(view.EntityId)).GroupBy(view => view.EntityId);
        return filter.Unique
            ? groups.Select(group => new KeyValuePair<TKey, long>(group.Key, group.Select(view => view.Visitor).Distinct().LongCount()))
            : groups.Select(group => new KeyValuePair<TKey, long>(group.Key, group.LongCount()));
    }

    private static Task<long> CountTypeAsync(DbContext db, ViewFilter filter, CancellationToken cancellation)
    {
        var collection = filter.TotalsCollection;
        return filter switch
        {
            { Span: null, Unique: false } =>
                db.Set<ViewTotal<TEntity, TKey>>().Where(total => total.Collection == collection).SumAsync(total => total.Views, cancellation),
            { Span: null } => db.Set<Viewer<TEntity, TKey>>().Where(viewer => viewer.Collection == collection)
                .Select(viewer => viewer.Visitor).Distinct().LongCountAsync(cancellation),
            { Unique: false } => filter.Apply(db.Set<View<TEntity, TKey>>()).LongCountAsync(cancellation),
            _ => filter.Apply(db.Set<View<TEntity, TKey>>()).Select(view => view.Visitor).Distinct().LongCountAsync(cancellation),
        };
    }
}
