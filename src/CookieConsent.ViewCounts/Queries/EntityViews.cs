using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using System.Text;
using CookieConsent.Tracking.Gate;
using CookieConsent.ViewCounts.Counting;
using CookieConsent.ViewCounts.Recording;
using CookieConsent.ViewCounts.Requests;
using CookieConsent.ViewCounts.Settings;
using CookieConsent.ViewCounts.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.Options;

namespace CookieConsent.ViewCounts.Queries;

/// <summary>Gives the context of the caller's scope, which is not created until it is needed.</summary>
internal delegate DbContext CallerContext();

/// <summary>Creates each <see cref="ViewQuery"/>, and runs it.</summary>
internal sealed class EntityViews(
    IOptions<ViewCountOptions> options,
    ViewCountCalendar calendar,
    ViewDatabase database,
    CallerContext callerContext,
    ViewRecorder recorder,
    RememberedCounts remembered,
    ViewQueue queue) : IViews
{
    public ViewQuery For(object entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        var tables = TablesOf(entity.GetType());
        return new ViewQuery(this, options.Value, new ViewRequest(tables, KeyOf(tables, entity)));
    }

    public ViewQuery For<TEntity>()
        where TEntity : class
    {
        var tables = TablesOf(typeof(TEntity));
        var subtype = tables.EntityType.ClrType == typeof(TEntity) ? null : typeof(TEntity);
        return new ViewQuery(this, options.Value, new ViewRequest(tables, Key: null) { Subtype = subtype });
    }

    public Task<long> PruneAsync(DateTimeOffset before, CancellationToken cancellationToken = default) =>
        ChangeAllAsync(remover => remover.PruneAsync(database, before.ToUnixTimeMilliseconds(), cancellationToken), cancellationToken);

    public Task<long> EraseVisitorAsync(string visitor, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(visitor);
        var id = TrackingGate.FitId(visitor.Trim())!;
        queue.Anonymize(id);
        return ChangeAllAsync(remover => remover.EraseAsync(database, id, cancellationToken), cancellationToken);
    }

    public Task<bool> FlushAsync(CancellationToken cancellationToken = default) => queue.FlushAsync(cancellationToken);

    public Task<ViewResult> RecordAsync(ViewRequest request, CancellationToken cancellation) =>
        recorder.RecordAsync(request, cancellation);

    /// <summary>A count for each key, or with no keys one for the whole type.</summary>
    public Task<long[]> CountAsync(ViewRequest request, object[]? keys, CancellationToken cancellation)
    {
        var filter = FilterOf(request);
        Task<long[]> Read(CancellationToken token) => database.UseAsync(db => request.Tables.Counter.CountAsync(db, keys, filter, token));
        return remembered.GetAsync(request, filter, keys, Read, cancellation);
    }

    /// <summary>A key that no entity can have is counted as 0, and never reaches the database.</summary>
    public async Task<Dictionary<TKey, long>> CountByKeyAsync<TKey>(ViewRequest request, List<TKey> keys, CancellationToken cancellation)
        where TKey : notnull
    {
        var possible = keys.FindAll(key => CanBeSaved(key));
        var counts = possible.Count == 0 ? [] : await CountAsync(request, [.. possible.Cast<object>()], cancellation);
        var found = possible.Zip(counts).ToDictionary();
        return keys.ToDictionary(key => key, found.GetValueOrDefault);
    }

    public Task<DayCounts> CountByDayAsync(ViewRequest request, CancellationToken cancellation)
    {
        var filter = FilterOf(request);
        Task<DayCounts> Read(CancellationToken token) =>
            database.UseAsync(db => request.Tables.Reader.CountByDayAsync(db, request.Key, filter, calendar, token));
        return remembered.GetAsync(request, filter, request.Key is { } key ? [key] : null, Read, cancellation);
    }

    public Task<List<RecordedView>> ListAsync(ViewRequest request, int skip, int take, CancellationToken cancellation) =>
        database.UseAsync(db =>
            request.Tables.Reader.ListAsync(db, request.Key, FilterOf(request), request.Visitor, (skip, take), cancellation));

    public Task ForgetAsync(ViewRequest request, CancellationToken cancellation) =>
        remembered.ForgetAsync(request.Tables, request.Key, cancellation);

    public async Task RemoveAsync(ViewRequest request, CancellationToken cancellation)
    {
        await queue.FlushAsync(cancellation);
        await request.Tables.Remover.RemoveAsync(database, request.Key, cancellation);
        await remembered.ForgetAsync(request.Tables, key: null, cancellation);
    }

    public ViewTables TablesOf(Type entityType) => ViewTables.Of(database.Model, entityType);

    public object KeyOf(ViewTables tables, object entity)
    {
        // Only the caller's context knows that an entity with a key of its own is still unsaved. This reads it and changes nothing.
        var entry = callerContext().Entry(entity);
        var key = entry.Property((IProperty)tables.Key).CurrentValue;
        return entry.State == EntityState.Added || !CanBeSaved(key) || (!entry.IsKeySet && entry.State == EntityState.Detached)
            ? throw new UnsavedEntityException(tables.EntityType.ClrType)
            : key;
    }

    /// <summary>A stub may take its key from a URL. PostgreSQL fails on a NUL or half a character even in a query.</summary>
    private static bool CanBeSaved([NotNullWhen(true)] object? key) => key is string text
        ? text.Length > 0 && !text.Contains('\0', StringComparison.Ordinal) && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) == text
        : key is not null;

    private ViewFilter FilterOf(ViewRequest request) => new(request.Collection, request.Period?.Resolve(calendar), request.Unique);

    private async Task<long> ChangeAllAsync(Func<IViewRemover, Task<long>> change, CancellationToken cancellation)
    {
        await queue.FlushAsync(cancellation);
        var changed = 0L;
        ExceptionDispatchInfo? failure = null;
        foreach (var tables in ViewTables.All(database.Model))
        {
            try
            {
                changed += await change(tables.Remover);
            }
            catch (DbException exception)
            {
                // One type's missing table must not keep a visitor's id in the tables of the others.
                failure ??= ExceptionDispatchInfo.Capture(exception);
            }

            await remembered.ForgetAsync(tables, key: null, cancellation);
        }

        failure?.Throw();
        return changed;
    }
}
