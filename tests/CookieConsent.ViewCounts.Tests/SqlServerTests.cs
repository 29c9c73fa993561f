using System.Data.Common;
using CookieConsent.Tracking.Time;
using CookieConsent.ViewCounts.Storage;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace CookieConsent.ViewCounts.Tests;

/// <summary>No SQL Server runs here. This shows that the model builds and that each statement translates, up to the point of being sent.</summary>
public class SqlServerTests
{
    [Fact]
    public async Task The_model_and_every_statement_translate()
    {
        var recorder = new Recorder();
        await using var services = new ServiceCollection()
            .AddDbContext<BlogContext>(options => options.UseSqlServer("Server=127.0.0.1,1;Database=none").AddInterceptors(recorder, new NoConnection()))
            .BuildServiceProvider();
        var database = new ViewDatabase(services.GetRequiredService<IServiceScopeFactory>(), typeof(BlogContext));
        using var scope = services.CreateScope();
        var db = scope.ServiceProvider.GetRequiredService<BlogContext>();
        var tables = ViewTables.Of(db.Model, typeof(Post));

        Assert.Contains("[Views] DESC", db.Database.GenerateCreateScript());
        foreach (var (period, unique) in from p in new[] { null, Period.PastDays(7) } from u in new[] { false, true } select (p, u))
        {
            var ordered = unique ? db.Posts.OrderByUniqueViews(period, "amp") : db.Posts.OrderByViews(period);
            Assert.Contains("UNION ALL", ordered.Where(post => post.Published).Skip(20).Take(10).ToQueryString());
            Assert.Contains("ORDER BY", ordered.ThenBy(post => post.Title).ToQueryString());

            var filter = new ViewFilter("amp", period is null ? null : (0, 1), unique);
            await tables.Counter.CountAsync(db, [1, 2], filter, default);

            // No row comes back, which a count cannot take. That it was sent is checked below.
            await Record.ExceptionAsync(() => tables.Counter.CountAsync(db, null, filter, default));
        }

        await ViewWriter<Post, int>.LockAsync(db, 1, default);
        await tables.Remover.PruneAsync(database, 0, default);
        await ViewRemover<Post, int>.EraseAsync(db, 1, "visitor", default);

        Assert.Equal((9, 4, 4), (recorder.Count("SELECT"), recorder.Count("UPDATE"), recorder.Count("DELETE")));
    }

    [Fact]
    public async Task Lists_and_days_translate_to_one_statement_each()
    {
        var (recorder, calendar) = (new Recorder(), new ZoneCalendar("Europe/Berlin", TimeProvider.System));
        await using var db = new BlogContext(new DbContextOptionsBuilder<BlogContext>()
            .UseSqlServer("Server=127.0.0.1,1;Database=none").AddInterceptors(recorder, new NoConnection()).Options);
        var reader = ViewTables.Of(db.Model, typeof(Post)).Reader;

        await db.Posts.OrderByViews().Take(10).WithViewCounts().Select(row => new { row.Entity.Title, row.Views }).ToListAsync();
        Assert.Matches(@"(?s)^SELECT TOP\(@\w+\) \[p\]\.\[Title\], \(\s+SELECT COALESCE\(SUM\(\[\w+\]\.\[Views\]\)", recorder.Last);
        await db.Posts.WithViewCounts("7d", "amp").ToListAsync();
        Assert.Matches(@"(?s)COUNT_BIG\(\*\).*COUNT_BIG\(DISTINCT", recorder.Last);

        // SQL Server nests CASE only 10 deep, and finds no expression with parameters again in GROUP BY.
        var filter = new ViewFilter("amp", Period.PastYears(20).Resolve(calendar), Unique: true);
        await reader.CountByDayAsync(db, 1, filter, calendar, default);
        Assert.Matches(@"GROUP BY \[\w+\]\.\[Key\]$", recorder.Last);
        Assert.DoesNotContain("ELSE CASE", recorder.Last);
        Assert.Contains("WHEN", recorder.Last);

        await reader.ListAsync(db, 1, filter with { Unique = false }, "visitor", (20, 10), default);
        Assert.Matches(@"ORDER BY \[p\]\.\[Time\] DESC, \[p\]\.\[Id\] DESC\s+OFFSET", recorder.Last);
        Assert.Equal(4, recorder.Count("SELECT"));
    }

    [Fact]
    public void Ordering_names_the_collation_only_of_a_key_whose_view_tables_lack_it()
    {
        using var db = new WikiContext(new DbContextOptionsBuilder<WikiContext>().UseSqlServer().Options);
        var script = db.Database.GenerateCreateScript();

        Assert.Contains("[ArticleViewDays] (\n    [EntityId] nvarchar(450) NOT NULL", script.ReplaceLineEndings("\n"));
        Assert.Equal(4, script.Split("[EntityId] nvarchar(450) COLLATE Latin1_General_100_BIN2").Length - 1);
        foreach (var period in new[] { null, Period.PastDays(7) })
        {
            var sql = db.Set<Article>().OrderByUniqueViews(period).Take(10).ToQueryString();
            Assert.Contains("[Id] COLLATE Latin1_General_100_CI_AI", sql);
            Assert.DoesNotMatch(@"\[EntityId\] = \[\w+\]\.\[Id\](?! COLLATE)|\[Id\] = \[\w+\]\.\[EntityId\]", sql);
            Assert.Equal(2, db.Set<Article>().WithViewCounts(period).ToQueryString().Split("[Id] COLLATE").Length - 1);
            Assert.DoesNotContain("COLLATE", db.Set<Topic>().OrderByUniqueViews(period).Take(10).ToQueryString());
        }
    }

    private sealed class Recorder : DbCommandInterceptor
    {
        private readonly List<string> _statements = [];

        public string Last => _statements[^1];

        public int Count(string verb) => _statements.Count(sql => sql.Replace("SET NOCOUNT OFF;", "").TrimStart().StartsWith(verb, StringComparison.Ordinal));

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
        {
            _statements.Add(command.CommandText);
            using var empty = new System.Data.DataTable();
            return new(InterceptionResult<DbDataReader>.SuppressWithResult(empty.CreateDataReader()));
        }

        public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<int> result, CancellationToken cancellationToken = default)
        {
            _statements.Add(command.CommandText);
            return new(InterceptionResult<int>.SuppressWithResult(0));
        }
    }

    private sealed class NoConnection : DbConnectionInterceptor
    {
        public override ValueTask<InterceptionResult> ConnectionOpeningAsync(
            DbConnection connection, ConnectionEventData eventData, InterceptionResult result, CancellationToken cancellationToken = default) =>
            new(InterceptionResult.Suppress());
    }
}
