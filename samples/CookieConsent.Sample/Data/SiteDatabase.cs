using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace CookieConsent.Sample;

/// <summary>SQLite at <c>ConnectionStrings:Site</c>, or else in a file under <c>App_Data</c>.</summary>
public static class SiteDatabase
{
    public static void AddSiteDatabase(this WebApplicationBuilder builder)
    {
        var connection = builder.Configuration.GetConnectionString("Site");
        if (string.IsNullOrWhiteSpace(connection))
        {
            var folder = Directory.CreateDirectory(Path.Combine(builder.Environment.ContentRootPath, "App_Data"));
            connection = new SqliteConnectionStringBuilder { DataSource = Path.Combine(folder.FullName, "site.db") }.ConnectionString;
        }

        builder.Services.AddDbContext<AppDbContext>(options => options.UseSqlite(connection));
    }

    /// <summary>A real site would apply its migrations.</summary>
    public static void CreateSiteDatabase(this WebApplication app)
    {
        using var scope = app.Services.CreateScope();
        scope.ServiceProvider.GetRequiredService<AppDbContext>().Database.EnsureCreated();
    }
}
