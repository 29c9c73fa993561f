using Microsoft.EntityFrameworkCore;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>An entity's key has a collation that its view tables lack.</summary>
/// <param name="Name">The key's collation.</param>
/// <param name="MustBeNamed">Whether the database refuses to compare the two columns unless the query says by which collation.</param>
internal sealed record CollationMismatch(string Name, bool MustBeNamed)
{
    public static CollationMismatch? Find(DbContext db, Type entityType, Type totalType)
    {
        var model = ViewDatabase.DesignModelOf(db);
        string? OfKey(Type type) => model.FindEntityType(type)?.FindPrimaryKey() is { } key ? ColumnCollation.Of(key.Properties[0]) : null;
        if (OfKey(entityType) is not { } name || name == (OfKey(totalType) ?? model.GetCollation()))
        {
            return null;
        }

        // MySQL settles it by itself when the character sets differ, and then fails if the narrower one is named.
        var isSqlServer = db.Database.ProviderName == "Microsoft.EntityFrameworkCore.SqlServer";
        return new(name, isSqlServer || name.StartsWith("utf8mb4_", StringComparison.OrdinalIgnoreCase));
    }
}
