namespace CookieConsent.ViewCounts.Tests;

public abstract class Named
{
    public string Id { get; set; } = "";
}

/// <summary>Its key ignores case, and its view tables have the database's default collation.</summary>
public sealed class Article : Named;

/// <summary>Its key ignores case, as its view tables do.</summary>
public sealed class Topic : Named;

/// <summary>Its key minds case, as its view tables do.</summary>
public sealed class ShortLink : Named;

/// <summary>Entities whose keys have a collation.</summary>
public sealed class WikiContext(DbContextOptions<WikiContext> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var (ignoresCase, mindsCase) = Database.ProviderName switch
        {
            "Microsoft.EntityFrameworkCore.Sqlite" => ("NOCASE", "BINARY"),
            "Microsoft.EntityFrameworkCore.SqlServer" => ("Latin1_General_100_CI_AI", "Latin1_General_100_BIN2"),
            "Npgsql.EntityFrameworkCore.PostgreSQL" => ("nocase", "C"),
            _ => ("utf8mb4_unicode_ci", "utf8mb4_bin"),
        };

        modelBuilder.Entity<Article>().HasViews().Property(article => article.Id).UseCollation(ignoresCase);
        modelBuilder.Entity<Topic>().HasViews(tables => tables.KeyCollation = ignoresCase)
            .Property(topic => topic.Id).UseCollation(ignoresCase);
        modelBuilder.Entity<ShortLink>().HasViews(tables => (tables.KeyCollation, tables.RemoveOnDelete) = (mindsCase, true))
            .Property(link => link.Id).UseCollation(mindsCase);
    }
}
