using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Internal;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>Reads and sets a column's collation. Oracle's MySQL provider ignores EF Core's setting, and has one of its own.</summary>
internal static class ColumnCollation
{
    private const string OracleAnnotation = "MySQL:Collation";

    /// <summary>The column's own collation or its table's. It needs the design-time model.</summary>
    public static string? Of(IProperty property) =>
        (property[OracleAnnotation] ?? property.GetCollation() ?? property.DeclaringType[RelationalAnnotationNames.Collation]) as string;

    public static void Set(PropertyBuilder property, string collation)
    {
        property.UseCollation(collation);

        // EF Core has no other way from a model under construction to its provider.
#pragma warning disable EF1001
        var providerLogs = (property.Metadata.DeclaringType.Model as Model)?.ScopedModelDependencies?.Logger.Definitions;
#pragma warning restore EF1001
        if (providerLogs?.GetType().Assembly.GetName().Name == "MySql.EntityFrameworkCore")
        {
            property.HasAnnotation(OracleAnnotation, collation);
        }
    }
}
