using CookieConsent.ViewCounts.Schema;
using Microsoft.EntityFrameworkCore;

namespace CookieConsent.ViewCounts.Storage;

internal interface IViewRemover
{
    /// <summary>Deletes all that is stored for an entity, or with no key for the whole type.</summary>
    Task RemoveAsync(ViewDatabase database, object? key, CancellationToken cancellation);

    Task<long> PruneAsync(ViewDatabase database, long before, CancellationToken cancellation);

    Task<long> EraseAsync(ViewDatabase database, string visitor, CancellationToken cancellation);
}

internal sealed class ViewRemover<TEntity, TKey>(StoredKeys<TEntity, TKey> keys) : IViewRemover
    where TEntity : class
    where TKey : IEquatable<TKey>
{
    /// <summary>About how many rows one statement deletes, so that recording gets its turn in between.</summary>
    private const int ChunkSize = 10_000;

    public Task RemoveAsync(ViewDatabase database, object? key, CancellationToken cancellation) => database.InTransactionAsync(
        async db =>
        {
            List<TKey> ids = key is TKey id ? [id, await keys.SpellAsync(db, id, cancellation)] : [];
            IQueryable<TRow> Rows<TRow>()
                where TRow : class => key is null
                ? db.Set<TRow>()
                : db.Set<TRow>().Where(row => ids.Contains(EF.Property<TKey>(row, nameof(View<,>.EntityId))));

            // The totals go first, because they are the lock.
            await Rows<ViewTotal<TEntity, TKey>>().ExecuteDeleteAsync(cancellation);
            await Rows<ViewDay<TEntity, TKey>>().ExecuteDeleteAsync(cancellation);
            await Rows<Viewer<TEntity, TKey>>().ExecuteDeleteAsync(cancellation);
            return await Rows<View<TEntity, TKey>>().ExecuteDeleteAsync(cancellation);
        },
        cancellation);

    public Task<long> PruneAsync(ViewDatabase database, long before, CancellationToken cancellation) => database.UseAsync(async db =>
    {
        // Each chunk ends at a time. Oracle's MySQL provider cannot delete with Take.
        var old = db.Set<View<TEntity, TKey>>().Where(view => view.Time < before);
        var chunkEnd = old.OrderBy(view => view.Time).Skip(ChunkSize).Select(view => (long?)view.Time);
        var deleted = 0L;
        while (await chunkEnd.FirstOrDefaultAsync(cancellation) is { } end)
        {
            deleted += await old.Where(view => view.Time <= end).ExecuteDeleteAsync(cancellation);
        }

        deleted += await old.ExecuteDeleteAsync(cancellation);

        var firstDay = ViewDays.Of(before);
        await db.Set<ViewDay<TEntity, TKey>>().Where(day => day.Day < firstDay).ExecuteDeleteAsync(cancellation);
        await db.Set<Viewer<TEntity, TKey>>().Where(viewer => viewer.LastSeen < before && viewer.CoolsUntil < before).ExecuteDeleteAsync(cancellation);
        return deleted;
    });

    /// <summary>The viewers say which entities to look at, which spares the views an index on the visitor.</summary>
    public async Task<long> EraseAsync(ViewDatabase database, string visitor, CancellationToken cancellation)
    {
        var entities = await database.UseAsync(db => db.Set<Viewer<TEntity, TKey>>()
            .Where(viewer => viewer.Visitor == visitor).Select(viewer => viewer.EntityId).Distinct().ToListAsync(cancellation));

        var erased = 0L;
        foreach (var id in entities)
        {
            erased += await database.InTransactionAsync(db => EraseAsync(db, id, visitor, cancellation), cancellation);
        }

        return erased;
    }

    internal static async Task<int> EraseAsync(DbContext db, TKey id, string visitor, CancellationToken cancellation)
    {
        await ViewWriter<TEntity, TKey>.LockAsync(db, id, cancellation);
        var viewers = db.Set<Viewer<TEntity, TKey>>().Where(viewer => viewer.EntityId.Equals(id) && viewer.Visitor == visitor);
        await db.Set<ViewTotal<TEntity, TKey>>()
            .Where(total => total.EntityId.Equals(id) && viewers.Any(viewer => viewer.Collection == total.Collection))
            .ExecuteUpdateAsync(set => set.SetProperty(total => total.Visitors, total => total.Visitors - 1), cancellation);
        await viewers.ExecuteDeleteAsync(cancellation);

        return await db.Set<View<TEntity, TKey>>().Where(view => view.EntityId.Equals(id) && view.Visitor == visitor)
            .ExecuteUpdateAsync(set => set.SetProperty(view => view.Visitor, (string?)null).SetProperty(view => view.IpAddress, (string?)null), cancellation);
    }
}
