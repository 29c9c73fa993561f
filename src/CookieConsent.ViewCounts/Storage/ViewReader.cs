using CookieConsent.Tracking.Time;
using Microsoft.EntityFrameworkCore;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>Reads the views of an entity, or with no key those of the whole type.</summary>
internal interface IViewReader
{
    /// <summary>A count for each day from the first one on, up to the end of the span or today.</summary>
    Task<DayCounts> CountByDayAsync(DbContext db, object? key, ViewFilter filter, ZoneCalendar calendar, CancellationToken cancellation);

    /// <summary>The single views, newest first.</summary>
    Task<List<RecordedView>> ListAsync(
        DbContext db, object? key, ViewFilter filter, string? visitor, (int Skip, int Take) page, CancellationToken cancellation);
}

internal sealed record DayCounts(DateOnly First, long[] Counts);

/// <summary>Days are counted from the views, as periods are. The table of days knows no time zone, collection or visitor.</summary>
internal sealed class ViewReader<TEntity, TKey>(StoredKeys<TEntity, TKey> keys) : IViewReader
    where TEntity : class
    where TKey : IEquatable<TKey>
{
    public async Task<DayCounts> CountByDayAsync(
        DbContext db, object? key, ViewFilter filter, ZoneCalendar calendar, CancellationToken cancellation)
    {
        var today = calendar.Today;
        var (from, to) = filter.Span ?? ViewFilter.AllTime;
        to = Math.Min(to, calendar.StartOf(today.AddDays(1)) - 1);
        var views = await ViewsAsync(db, key, filter with { Span = (Math.Max(from, 0), to) }, cancellation);

        // A span that begins before 1970 is an open one, and a chart has no use for its empty centuries.
        var start = from >= 0 ? from : await views.MinAsync(view => (long?)view.Time, cancellation);
        if (start is null || start > to)
        {
            return new(today, []);
        }

        var (first, last) = (calendar.DayOf(start.Value), calendar.DayOf(to));
        var days = views.Where(view => view.Time >= start)
            .GroupBy(LocalDays.GroupKey<View<TEntity, TKey>>(view => view.Time, calendar, first, last));
        var rows = filter.Unique
            ? days.Select(day => new KeyValuePair<long, long>(day.Key, day.Select(view => view.Visitor).Distinct().LongCount()))
            : days.Select(day => new KeyValuePair<long, long>(day.Key, day.LongCount()));

        var counts = new long[last.DayNumber - first.DayNumber + 1];
        foreach (var (day, count) in await rows.ToListAsync(cancellation))
        {
            counts[LocalDays.DayOf(day).DayNumber - first.DayNumber] = count;
        }

        return new(first, counts);
    }

    public async Task<List<RecordedView>> ListAsync(
        DbContext db, object? key, ViewFilter filter, string? visitor, (int Skip, int Take) page, CancellationToken cancellation)
    {
        var views = await ViewsAsync(db, key, filter, cancellation);
        if (visitor is not null)
        {
            // The views have no index on the visitor, so the viewers say which entities to look at.
            var seen = db.Set<Viewer<TEntity, TKey>>().Where(viewer => viewer.Visitor == visitor).Select(viewer => viewer.EntityId);
            views = views.Where(view => view.Visitor == visitor && seen.Contains(view.EntityId));
        }

        var rows = await views.AsNoTracking().OrderByDescending(view => view.Time).ThenByDescending(view => view.Id)
            .Skip(page.Skip).Take(page.Take).ToListAsync(cancellation);
        return rows.ConvertAll(view => new RecordedView
        {
            Id = view.Id,
            EntityKey = view.EntityId,
            Time = DateTimeOffset.FromUnixTimeMilliseconds(view.Time),
            Collection = view.Collection,
            Visitor = view.Visitor,
            IpAddress = view.IpAddress,
        });
    }

    private async Task<IQueryable<View<TEntity, TKey>>> ViewsAsync(
        DbContext db, object? key, ViewFilter filter, CancellationToken cancellation)
    {
        var views = filter.Apply(db.Set<View<TEntity, TKey>>());
        if (key is not TKey given)
        {
            return views;
        }

        var id = await keys.SpellAsync(db, given, cancellation);
        return views.Where(view => view.EntityId.Equals(id));
    }
}
