using Microsoft.EntityFrameworkCore;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>Only the database knows which spellings of a string key are the same. Views go by the one in the entity's own row.</summary>
internal sealed class StoredKeys<TEntity, TKey>(string keyName)
    where TEntity : class
    where TKey : IEquatable<TKey>
{
    public Task<bool> ExistsAsync(DbContext db, TKey id, CancellationToken cancellation) =>
        Keys(db).AnyAsync(key => key.Equals(id), cancellation);

    /// <summary>The key as it is stored, or as it was given if the entity is gone.</summary>
    public async Task<TKey> SpellAsync(DbContext db, TKey id, CancellationToken cancellation) =>
        id is string ? await Keys(db).FirstOrDefaultAsync(key => key.Equals(id), cancellation) ?? id : id;

    /// <summary>The same for a list. That is one query for entities that were loaded from the database.</summary>
    public async Task<List<TKey>> SpellAsync(DbContext db, List<TKey> ids, CancellationToken cancellation)
    {
        var exact = ids is [string, _, ..] ? await Keys(db).Where(key => ids.Contains(key)).ToHashSetAsync(cancellation) : [];

        // Keys that come from elsewhere may be of entities that are gone. One query shows that for them all.
        var others = ids.Where(id => !exact.Contains(id)).ToList();
        if (others is [string, _, ..] && !await Keys(db).AnyAsync(key => others.Contains(key), cancellation))
        {
            return ids;
        }

        List<TKey> stored = new(ids.Count);
        foreach (var id in ids)
        {
            stored.Add(exact.Contains(id) ? id : await SpellAsync(db, id, cancellation));
        }

        return stored;
    }

    private IQueryable<TKey> Keys(DbContext db) =>
        db.Set<TEntity>().IgnoreQueryFilters().Select(entity => EF.Property<TKey>(entity, keyName));
}
