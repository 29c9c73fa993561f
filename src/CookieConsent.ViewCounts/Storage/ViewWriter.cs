using CookieConsent.ViewCounts.Schema;
using Microsoft.EntityFrameworkCore;

namespace CookieConsent.ViewCounts.Storage;

internal interface IViewWriter
{
    /// <summary>Writes views of one entity, inside the caller's transaction.</summary>
    /// <returns>Those that were counted, each with the id of its row.</returns>
    Task<List<(PendingView View, long RowId)>> WriteAsync(DbContext db, List<PendingView> views, CancellationToken cancellation);

    /// <summary>Throws if one of the four tables cannot be read.</summary>
    Task CheckTablesAsync(DbContext db, CancellationToken cancellation);
}

/// <summary>Whoever changes an entity's rows first locks its total. That makes counts and cooldowns exact with no provider's own SQL.</summary>
internal sealed class ViewWriter<TEntity, TKey>(StoredKeys<TEntity, TKey> keys) : IViewWriter
    where TEntity : class
    where TKey : IEquatable<TKey>
{
    /// <returns>Whether the entity has a total yet.</returns>
    public static async Task<bool> LockAsync(DbContext db, TKey id, CancellationToken cancellation) => await db.Set<ViewTotal<TEntity, TKey>>()
        .Where(total => total.EntityId.Equals(id) && total.Collection == Collections.All)
        .ExecuteUpdateAsync(set => set.SetProperty(total => total.Views, total => total.Views), cancellation) > 0;

    public async Task<List<(PendingView View, long RowId)>> WriteAsync(
        DbContext db, List<PendingView> views, CancellationToken cancellation)
    {
        var id = await keys.SpellAsync(db, (TKey)views[0].Key, cancellation);
        var isLocked = await LockAsync(db, id, cancellation);
        if (!isLocked && !await keys.ExistsAsync(db, id, cancellation))
        {
            throw new UnsavedEntityException(typeof(TEntity));
        }

        // Without the lock nothing is read. If another request has just added the total, adding it again fails, and all is retried.
        var rows = new Rows(db, id);
        if (isLocked)
        {
            await rows.LoadAsync(views, cancellation);
        }

        var counted = views.Select(view => (View: view, Row: rows.Count(view))).Where(pair => pair.Row is not null).ToList();
        db.ChangeTracker.DetectChanges();
        await db.SaveChangesAsync(cancellation);
        db.ChangeTracker.Clear();
        return counted.ConvertAll(pair => (pair.View, pair.Row!.Id));
    }

    public async Task CheckTablesAsync(DbContext db, CancellationToken cancellation)
    {
        await db.Set<View<TEntity, TKey>>().AnyAsync(cancellation);
        await db.Set<ViewTotal<TEntity, TKey>>().AnyAsync(cancellation);
        await db.Set<ViewDay<TEntity, TKey>>().AnyAsync(cancellation);
        await db.Set<Viewer<TEntity, TKey>>().AnyAsync(cancellation);
    }

    private sealed class Rows(DbContext db, TKey id)
    {
        private Dictionary<string, ViewTotal<TEntity, TKey>> _totals = [];
        private Dictionary<int, ViewDay<TEntity, TKey>> _days = [];
        private Dictionary<(string Collection, string Visitor), Viewer<TEntity, TKey>> _viewers = [];
        private Dictionary<long, View<TEntity, TKey>> _committed = [];

        public async Task LoadAsync(List<PendingView> views, CancellationToken cancellation)
        {
            var (key, firstDay) = (id, ViewDays.Of(views.Min(view => view.Time)));
            var visitors = views.Select(view => view.Visitor).OfType<string>().Distinct().ToList();
            _days = await db.Set<ViewDay<TEntity, TKey>>().AsTracking().Where(day => day.EntityId.Equals(key) && day.Day >= firstDay)
                .ToDictionaryAsync(day => day.Day, cancellation);
            await LoadTotalsAsync(views, cancellation);
            if (visitors.Count > 0)
            {
                var collections = _totals.Keys.ToList();
                _viewers = await db.Set<Viewer<TEntity, TKey>>().AsTracking()
                    .Where(viewer => viewer.EntityId.Equals(key) && collections.Contains(viewer.Collection) && visitors.Contains(viewer.Visitor))
                    .ToDictionaryAsync(viewer => (viewer.Collection, viewer.Visitor), cancellation);
                AddOtherSpellings(visitors);
            }

            var rowIds = views.Select(view => view.RowId).Where(rowId => rowId != 0).ToList();
            if (rowIds.Count > 0)
            {
                _committed = await db.Set<View<TEntity, TKey>>().AsNoTracking()
                    .Where(row => rowIds.Contains(row.Id) && row.EntityId.Equals(key)).ToDictionaryAsync(row => row.Id, cancellation);
            }
        }

        /// <summary>A row that nobody asked for shows that the database ignores case, as SQL Server does by default.</summary>
        private void AddOtherSpellings(List<string> visitors)
        {
            var asked = visitors.ToHashSet();
            foreach (var viewer in _viewers.Values.Where(viewer => !asked.Contains(viewer.Visitor)).ToList())
            {
                foreach (var spelling in visitors.Where(visitor => visitor.Equals(viewer.Visitor, StringComparison.OrdinalIgnoreCase)))
                {
                    _viewers[(viewer.Collection, spelling)] = viewer;
                }
            }
        }

        /// <returns>The view's row, or none if it is cooling down. Each collection has its own cooldown.</returns>
        public View<TEntity, TKey>? Count(PendingView view)
        {
            // SQLite gives the id of a row that was rolled back to the next one, so the time must match too.
            if (_committed.Remove(view.RowId, out var row) && row.Time == view.Time)
            {
                return row;
            }

            var own = view.Collection ?? Collections.All;
            own = _totals.GetValueOrDefault(own)?.Collection ?? own;
            if (view is { CoolsUntil: not null, Visitor: { } visitor } && _viewers.GetValueOrDefault((own, visitor))?.CoolsUntil > view.Time)
            {
                return null;
            }

            row = new()
            {
                EntityId = id,
                Collection = view.Collection,
                Time = view.Time,
                Visitor = view.Visitor,
                IpAddress = view.IpAddress,
            };
            db.Add(row);
            AddToDay(ViewDays.Of(view.Time));
            Add(own, view, view.CoolsUntil ?? 0);
            if (own != Collections.All)
            {
                Add(Collections.All, view, coolsUntil: 0);
            }

            return row;
        }

        private async Task LoadTotalsAsync(List<PendingView> views, CancellationToken cancellation)
        {
            var key = id;
            var totals = db.Set<ViewTotal<TEntity, TKey>>().AsTracking().Where(total => total.EntityId.Equals(key));
            _totals = await totals.ToDictionaryAsync(total => total.Collection, cancellation);

            // A name that looks new may be an old one to a database that ignores accents.
            foreach (var name in views.Select(view => view.Collection).OfType<string>().Except(_totals.Keys).ToList())
            {
                if (await totals.FirstOrDefaultAsync(total => total.Collection == name, cancellation) is { } same)
                {
                    _totals[name] = same;
                }
            }
        }

        private void AddToDay(int number)
        {
            if (!_days.TryGetValue(number, out var day))
            {
                db.Add(_days[number] = day = new() { EntityId = id, Day = number });
            }

            day.Views++;
        }

        private void Add(string collection, PendingView view, long coolsUntil)
        {
            if (!_totals.TryGetValue(collection, out var total))
            {
                db.Add(_totals[collection] = total = new() { EntityId = id, Collection = collection });
            }

            total.Views++;
            if (view.Visitor is not { } visitor)
            {
                return;
            }

            if (!_viewers.TryGetValue((collection, visitor), out var viewer))
            {
                db.Add(_viewers[(collection, visitor)] = viewer = new() { EntityId = id, Collection = collection, Visitor = visitor });
                total.Visitors++;
            }

            viewer.LastSeen = Math.Max(viewer.LastSeen, view.Time);
            viewer.CoolsUntil = Math.Max(viewer.CoolsUntil, coolsUntil);
        }
    }
}
