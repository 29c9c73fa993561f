using System.Globalization;
using CookieConsent.Tracking.Gate;
using CookieConsent.ViewCounts.Schema;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>The layout of the tables. Apps have migrations for it, so a change needs an upgrade step in the docs.</summary>
internal sealed class ViewTables<TEntity, TKey>(IReadOnlyEntityType entityType) : ViewTables(entityType)
    where TEntity : class
    where TKey : IEquatable<TKey>, IParsable<TKey>
{
    private const string EntityId = nameof(View<,>.EntityId);
    private const int DefaultKeyLength = 450;
    private const int AddressLength = 45;

    private IViewOrderer? _orderer;

    public override IViewCounter Counter => field ??= new ViewCounter<TEntity, TKey>(new(Key.Name));

    public override IViewReader Reader => field ??= new ViewReader<TEntity, TKey>(new(Key.Name));

    public override IViewWriter Writer => field ??= new ViewWriter<TEntity, TKey>(new(Key.Name));

    public override IViewRemover Remover => field ??= new ViewRemover<TEntity, TKey>(new(Key.Name));

    protected override Type TotalType => typeof(ViewTotal<TEntity, TKey>);

    public override IViewOrderer Orderer(Func<DbContext?> context) => _orderer ??=
        new ViewOrderer<TEntity, TKey>((IModel)EntityType.Model, Key.Name, context() is { } db ? FindCollationMismatch(db) : null);

    public override object? ParseKey(string text) => TKey.TryParse(text, CultureInfo.InvariantCulture, out var key) ? key : null;

    public override void Map(ModelBuilder model, ViewTableOptions options)
    {
        var views = Table<View<TEntity, TKey>>(model, options.ViewsTable, options);
        views.HasKey(view => view.Id);
        views.Property(view => view.Visitor).HasMaxLength(TrackingGate.MaxIdLength);
        views.Property(view => view.IpAddress).HasMaxLength(AddressLength);
        views.HasIndex(view => new { view.EntityId, view.Time });
        views.HasIndex(view => new { view.Time, view.EntityId });

        var totals = Table<ViewTotal<TEntity, TKey>>(model, options.TotalsTable, options);
        totals.HasKey(total => new { total.EntityId, total.Collection });
        totals.HasIndex(total => new { total.Collection, total.Views, total.EntityId }).IsDescending(false, true, false);
        totals.HasIndex(total => new { total.Collection, total.Visitors, total.EntityId }).IsDescending(false, true, false);

        var days = Table<ViewDay<TEntity, TKey>>(model, options.DaysTable, options);
        days.HasKey(day => new { day.EntityId, day.Day });
        days.HasIndex(day => new { day.Day, day.Views });

        var viewers = Table<Viewer<TEntity, TKey>>(model, options.ViewersTable, options);
        viewers.Property(viewer => viewer.Visitor).HasMaxLength(TrackingGate.MaxIdLength);
        viewers.HasKey(viewer => new { viewer.EntityId, viewer.Collection, viewer.Visitor });
        viewers.HasIndex(viewer => viewer.Visitor);
    }

    private EntityTypeBuilder<TRow> Table<TRow>(ModelBuilder model, string name, ViewTableOptions options)
        where TRow : class
    {
        var table = model.Entity<TRow>().ToTable(name, options.Schema, comment => comment.HasComment("CookieConsent.ViewCounts, format 1"));
        table.Metadata.FindProperty(nameof(View<,>.Collection))?.SetMaxLength(Collections.MaxLength);
        var id = table.Property<TKey>(EntityId).IsRequired().ValueGeneratedNever();
        if (options.KeyCollation is not null)
        {
            ColumnCollation.Set(id, options.KeyCollation);
        }

        if (options.RemoveOnDelete)
        {
            table.HasOne<TEntity>().WithMany().HasForeignKey(EntityId).OnDelete(DeleteBehavior.Cascade);
        }
        else if (typeof(TKey) == typeof(string))
        {
            id.HasMaxLength(Key.GetMaxLength() ?? DefaultKeyLength);
        }

        return table;
    }
}
