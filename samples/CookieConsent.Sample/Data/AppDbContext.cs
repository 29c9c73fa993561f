using Microsoft.EntityFrameworkCore;

namespace CookieConsent.Sample;

/// <summary>The site's own database, which also holds its proof of consent.</summary>
public sealed class AppDbContext(DbContextOptions<AppDbContext> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.AddConsentRecords();
}
