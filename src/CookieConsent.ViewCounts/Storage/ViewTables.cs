using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>One entity type's views, seen from code that does not know the type of its key.</summary>
internal abstract class ViewTables(IReadOnlyEntityType entityType)
{
    private static readonly ConditionalWeakTable<IEntityType, ViewTables?> Known = [];

    public IReadOnlyEntityType EntityType => entityType;

    public IReadOnlyProperty Key { get; } = entityType.FindPrimaryKey()!.Properties[0];

    public abstract IViewCounter Counter { get; }

    public abstract IViewReader Reader { get; }

    public abstract IViewWriter Writer { get; }

    public abstract IViewRemover Remover { get; }

    protected abstract Type TotalType { get; }

    public static ViewTables? Create(IReadOnlyEntityType entityType) =>
        entityType.FindPrimaryKey()?.Properties is [{ ClrType: var key }] && (key == typeof(int) || key == typeof(long) || key == typeof(Guid) || key == typeof(string))
            ? (ViewTables)Activator.CreateInstance(typeof(ViewTables<,>).MakeGenericType(entityType.ClrType, key), entityType)!
            : null;

    public static IEnumerable<ViewTables> All(IModel model) => model.GetEntityTypes().Select(Own).OfType<ViewTables>();

    /// <summary>The tables of a type, or of the nearest base type that has some.</summary>
    public static ViewTables Of(IModel model, Type type) =>
        model.FindRuntimeEntityType(type)?.GetAllBaseTypesInclusive().Select(Own).LastOrDefault(tables => tables is not null)
        ?? throw new InvalidOperationException($"{type.Name} has no views. Call modelBuilder.Entity<{type.Name}>().HasViews(), and add a migration.");

    /// <param name="context">Gives the context of the query. It is asked for once at most.</param>
    public abstract IViewOrderer Orderer(Func<DbContext?> context);

    public CollationMismatch? FindCollationMismatch(DbContext db) =>
        Key.ClrType == typeof(string) ? CollationMismatch.Find(db, EntityType.ClrType, TotalType) : null;

    public abstract void Map(ModelBuilder model, ViewTableOptions options);

    /// <summary>Reads a key that was written as invariant text.</summary>
    public abstract object? ParseKey(string text);

    private static ViewTables? Own(IEntityType entityType) =>
        Known.GetValue(entityType, static type => Create(type) is { } tables && type.Model.FindEntityType(tables.TotalType) is not null ? tables : null);
}
