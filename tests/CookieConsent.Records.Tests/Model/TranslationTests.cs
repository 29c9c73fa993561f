using System.Data.Common;
using CookieConsent.Records.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace CookieConsent.Records.Tests;

/// <summary>These need no server: connections are never opened.</summary>
public sealed class TranslationTests
{
    [Theory]
    [InlineData("SQL Server", "[legal].[Proof]", "[Json] nvarchar(max)", "[Time] datetime2")]
    [InlineData("PostgreSQL", "legal.\"Proof\"", "\"Json\" text", "\"Time\" timestamp with time zone")]
    public async Task The_model_builds_and_every_query_translates(string provider, string table, string json, string time)
    {
        var options = new DbContextOptionsBuilder().AddInterceptors(new Offline());
        await using var db = new RenamedDb((provider == "PostgreSQL" ? options.UseNpgsql() : options.UseSqlServer()).Options);
        var last = new ConsentRecord { Id = "a", ConsentId = "b", Revision = "1", Language = "en", Version = "c" };
        IQueryable[] queries =
        [
            RecordQueries.PageAfter(RecordQueries.Matching(db, ConsentRecordFilter.ForUser("ada")), last),
            RecordQueries.PageAfter(RecordQueries.Matching(db, ConsentRecordFilter.ForConsentId("b")), null),
            RecordQueries.ConsentIdsOf(db, "ada").Distinct(),
            RecordQueries.IdsOlderThan(db, DateTimeOffset.Now),
            RecordQueries.LatestBefore(db, last),
        ];

        Assert.All([table, json, time], part => Assert.Contains(part, db.Database.GenerateCreateScript()));
        Assert.All(queries, query => Assert.Contains(table, query.ToQueryString()));
        foreach (var doomed in new[] { RecordQueries.WithIds(db, ["a"]), RecordQueries.OfUserOrIds(db, "ada", ["b"]) })
        {
            Assert.Contains("DELETE", (await Assert.ThrowsAsync<NotSupportedException>(() => doomed.ExecuteDeleteAsync())).Message);
        }
    }

    private sealed class RenamedDb(DbContextOptions options) : DbContext(options)
    {
        protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
            configurationBuilder.Properties<string>().HaveMaxLength(10);

        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.AddConsentRecords("legal", "Proof", "Texts");
    }

    private sealed class Offline : DbCommandInterceptor, IDbConnectionInterceptor
    {
        public ValueTask<InterceptionResult> ConnectionOpeningAsync(
            DbConnection connection, ConnectionEventData eventData, InterceptionResult result, CancellationToken cancellationToken) =>
            new(InterceptionResult.Suppress());

        public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<int> result, CancellationToken cancellationToken = default) =>
            throw new NotSupportedException(command.CommandText);
    }
}
