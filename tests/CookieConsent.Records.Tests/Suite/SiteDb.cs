using Microsoft.EntityFrameworkCore;

namespace CookieConsent.Records.Tests;

public sealed class SiteDb(DbContextOptions<SiteDb> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.AddConsentRecords();
}
