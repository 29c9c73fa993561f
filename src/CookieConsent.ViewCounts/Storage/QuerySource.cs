using System.Linq.Expressions;
using System.Reflection;
using CookieConsent.Tracking.Time;
using CookieConsent.ViewCounts.Settings;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>Finds out what stands behind a bare <see cref="IQueryable"/>.</summary>
internal sealed class QuerySource : ExpressionVisitor
{
    private IModel? _model;

    public static IModel ModelOf(IQueryable query)
    {
        var finder = new QuerySource();
        finder.Visit(query.Expression);
        return finder._model is { } model && query.Provider is IAsyncQueryProvider
            ? model
            : throw new InvalidOperationException(
                "OrderByViews and WithViewCounts need a query on an EF Core DbSet. For a list in memory, use CountEachAsync.");
    }

    /// <summary>Another table of the same context, to be used inside the query.</summary>
    public static IQueryable<TRow> Table<TRow>(IQueryable query, IModel model) =>
        query.Provider.CreateQuery<TRow>(new EntityQueryRootExpression((IAsyncQueryProvider)query.Provider, model.FindEntityType(typeof(TRow))!));

    /// <summary>The app's clock and time zone. A context that was made without the app's services gets the system's clock and UTC.</summary>
    public static ZoneCalendar CalendarOf(IQueryable query) =>
        ServicesOf(query)?.GetService<ViewCountCalendar>() ?? new ZoneCalendar("UTC", TimeProvider.System);

    /// <summary>
    /// Reads a period, if there is one. A context that was made without the app's services knows none of the app's names.
    /// </summary>
    public static Period? FindPeriod(IQueryable source, string? text)
    {
        ArgumentNullException.ThrowIfNull(source);
        return text is null
            ? null
            : ServicesOf(source)?.GetService<IOptions<ViewCountOptions>>()?.Value.FindPeriod(text) ?? Period.Parse(text);
    }

    /// <summary>EF Core has no public way from a query to its context. Its provider holds a compiler, which holds this factory.</summary>
    public static DbContext? ContextOf(IQueryable query) =>
        FieldsOf(query.Provider).SelectMany(FieldsOf).OfType<IQueryContextFactory>().FirstOrDefault()?.Create().Context;

    protected override Expression VisitExtension(Expression node)
    {
        _model ??= (node as EntityQueryRootExpression)?.EntityType.Model;
        return node;
    }

    private static IServiceProvider? ServicesOf(IQueryable query) =>
        ContextOf(query)?.GetService<IDbContextOptions>().FindExtension<CoreOptionsExtension>()?.ApplicationServiceProvider;

    private static IEnumerable<object> FieldsOf(object holder) =>
        holder.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Select(field => field.GetValue(holder)).OfType<object>();
}
