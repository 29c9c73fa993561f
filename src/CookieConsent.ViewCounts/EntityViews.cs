using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.EntityFrameworkCore.Metadata;

namespace CookieConsent;

internal sealed class EntityViews(IServiceProvider scope, ViewCountSite site, ViewRecorder recorder, RememberedCounts remembered, ViewQueue queue) : IViews
{
    public ViewCountSite Site => site;

    public ViewRecorder Recorder => recorder;

    public RememberedCounts Remembered => remembered;

    public ViewQuery For(object entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        var tables = ViewTables.Of(site.Database.Model, entity.GetType());
        return new ViewQuery(this, new ViewRequest(tables, KeyOf(tables, entity)));
    }

    public ViewQuery For<TEntity>()
        where TEntity : class
    {
        var tables = ViewTables.Of(site.Database.Model, typeof(TEntity));
        return new ViewQuery(this, new ViewRequest(tables, Key: null) { Subtype = tables.EntityType.ClrType == typeof(TEntity) ? null : typeof(TEntity) });
    }

    public Task<long> PruneAsync(DateTimeOffset before, CancellationToken cancellationToken = default) =>
        ChangeAllAsync(remover => remover.PruneAsync(site.Database, before.ToUnixTimeMilliseconds(), cancellationToken), cancellationToken);

    public Task<long> EraseVisitorAsync(string visitor, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(visitor);
        var id = TrackingGate.FitId(visitor.Trim())!;
        queue.Anonymize(id);
        return ChangeAllAsync(remover => remover.EraseAsync(site.Database, id, cancellationToken), cancellationToken);
    }

    public Task<bool> FlushAsync(CancellationToken cancellationToken = default) => queue.FlushAsync(cancellationToken);

    public object KeyOf(ViewTables tables, object entity)
    {
        // Only the caller's context knows that an entity with a key of its own is still unsaved. This reads it and changes nothing.
        var context = (DbContext)scope.GetRequiredService(site.Database.ContextType);
        var entry = context.Entry(entity);
        var key = entry.Property((IProperty)tables.Key).CurrentValue;
        return entry.State == EntityState.Added || !CanBeSaved(key) || (!entry.IsKeySet && entry.State == EntityState.Detached)
            ? throw new UnsavedEntityException(tables.EntityType.ClrType)
            : key;
    }

    /// <summary>A stub may take its key from a URL. PostgreSQL fails on a NUL or half a character even in a query.</summary>
    private static bool CanBeSaved([NotNullWhen(true)] object? key) => key is string text
        ? text.Length > 0 && !text.Contains('\0', StringComparison.Ordinal) && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) == text
        : key is not null;

    private async Task<long> ChangeAllAsync(Func<IViewRemover, Task<long>> change, CancellationToken cancellation)
    {
        await queue.FlushAsync(cancellation);
        var changed = 0L;
        foreach (var tables in ViewTables.All(site.Database.Model))
        {
            changed += await change(tables.Remover);
            await remembered.ForgetAsync(tables, key: null, cancellation);
        }

        return changed;
    }
}
