using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.PostgreSql;
using CookieConsent.Analytics.Tests.Commands;
using CookieConsent.Analytics.Tests.Writing;
using CookieConsent.Analytics.Writing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;

namespace CookieConsent.Analytics.Tests.PostgreSql;

[Trait("Needs", "Server")]
public sealed class PostgreSqlSetupTests : IAsyncDisposable
{
    private const string Secret = "hunter2-secret";

    private readonly PostgreSqlTestDatabase _database = PostgreSqlTestDatabase.NewSchema();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync() => _database.DisposeAsync();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_apps_data_source_is_used_with_the_chosen_schema_and_left_open(bool isService)
    {
        await using var source = NpgsqlDataSource.Create(_database.ConnectionString);
        var schema = _database.Schema.ToUpperInvariant();
        await using (var site = await AnalyticsTestSite.StartAsync(
            options => _ = isService ? options.UsePostgreSql(options.ConnectionString = null, schema) : options.UsePostgreSql(source, schema),
            new SiteSetup { Services = services => _ = isService ? services.AddSingleton(source) : services }))
        {
            await (await site.ConsentingVisitorAsync()).OpenAsync("/");
            Assert.Equal("/", await site.PathsAsync());
        }

        await using var command = source.CreateCommand($"SELECT count(*) FROM {_database.Schema}.events WHERE type = '{EventTypes.PageView}'");
        Assert.Equal(1L, await command.ExecuteScalarAsync(Token));
    }

    [Theory]
    [InlineData("")]
    [InlineData("my \"stats\"")]
    public void A_schema_needs_a_plain_name(string schema)
    {
        using var source = NpgsqlDataSource.Create(_database.ConnectionString);
        Assert.Contains("letters, digits", Assert.Throws<ArgumentException>(() => new PostgreSqlDatabase(source, schema, ownsSource: false)).Message);
    }

    [Fact]
    public async Task Two_apps_only_collect_and_a_third_that_may_only_read_tells_them_apart_by_host()
    {
        foreach (var (host, views) in new[] { ("shop.example", 2), ("blog.example", 1) })
        {
            await using var app = await AnalyticsTestSite.StartAsync(options => options.RunUpkeep = false, database: _database);
            await (await app.ConsentingVisitorAsync()).With("Host", host).OpenAsync([.. Enumerable.Repeat("/", views)]);
            Assert.Equal(views, (await app.EventsAsync()).Count(view => view.Host == host));
        }

        var role = _database.Schema;
        await _database.RunAsync($"""
            CREATE ROLE {role} LOGIN PASSWORD '{Secret}';
            GRANT USAGE ON SCHEMA {_database.Schema} TO {role};
            GRANT SELECT ON ALL TABLES IN SCHEMA {_database.Schema} TO {role};
            """);
        try
        {
            var reader = new NpgsqlConnectionStringBuilder(_database.ConnectionString) { Username = role, Password = Secret }.ToString();
            await using var site = await AnalyticsTestSite.StartAsync(
                options => (options.UsePostgreSql(reader, _database.Schema).Collect, options.RunUpkeep) = (false, false));
            await (await site.ConsentingVisitorAsync()).OpenAsync("/");

            Assert.Equal(HealthStatus.Healthy, (await site.Get<HealthCheckService>().CheckHealthAsync(Token)).Status);
            var reports = site.Get<AnalyticsReports>();
            var stats = await reports.GetStatsAsync(new(reports.Today.AddDays(-1), reports.Today), Token);
            Assert.Equal(["blog.example 1", "shop.example 2"], stats.Breakdown(ReportDimension.Host).Select(row => $"{row.Value} {row.Count}").Order());
            site.AssertNothingLogged();
        }
        finally
        {
            await _database.RunAsync($"DROP OWNED BY {role}; DROP ROLE {role}");
        }
    }

    [Theory]
    [InlineData($"postgres://site:{Secret}@127.0.0.1/site")]
    [InlineData($"Host=127.0.0.1;Pasword={Secret}")]
    [InlineData($"Host=127.0.0.1;Port={Secret}")]
    [InlineData($"host=127.0.0.1 user=site password={Secret}")]
    [InlineData($"Host=127.0.0.1;Username=site,Password={Secret}")]
    [InlineData($"Host=postgres://site:{Secret}@127.0.0.1/site")]
    public async Task A_wrong_connection_string_stops_the_start_and_is_not_repeated(string setting)
    {
        var error = await Assert.ThrowsAnyAsync<Exception>(() => AnalyticsTestSite.StartAsync(options => options.UsePostgreSql(setting)));
        Assert.Contains("must be like 'Host=", error.Message);
        Assert.DoesNotContain(Secret, error.ToString());
    }

    [Fact]
    public async Task A_missing_right_a_wrong_password_and_a_stopped_server_are_named_without_the_password()
    {
        using var server = PostgreSqlServer.Launch();
        await PostgreSqlServer.RunSqlAsync(server.ConnectionString, $"CREATE ROLE site LOGIN PASSWORD '{Secret}'");
        var site = new NpgsqlConnectionStringBuilder(server.ConnectionString) { Username = "site", Password = Secret };

        await AssertNamedAsync(site.ToString(), "permission denied for database postgres", printedCause: "no analytics store");

        await PostgreSqlServer.RunSqlAsync(server.ConnectionString, "CREATE SCHEMA analytics AUTHORIZATION site");
        await using var prepared = new PostgreSqlTestDatabase(site.ToString(), "analytics", () => Task.CompletedTask);
        await using (var first = await AnalyticsTestSite.StartAsync(database: prepared))
        {
            await first.EventsAsync();
        }

        Assert.Matches("Store +ok", (await CommandProcess.RunAsync(prepared, "check")).Printed);
        site.Password = $"{Secret}-old";
        await AssertNamedAsync(site.ToString(), "password authentication failed for user \"site\"");
        server.Crash();
        await AssertNamedAsync(site.ToString(), $"Failed to connect to 127.0.0.1:{site.Port}");
    }

    private static async Task AssertNamedAsync(string connectionString, string cause, string? printedCause = null)
    {
        await using var database = new PostgreSqlTestDatabase(connectionString, "analytics", () => Task.CompletedTask);
        await using var site = await AnalyticsTestSite.StartAsync(database: database);
        await HostProcess.UntilAsync(() => Task.FromResult(site.Get<BatchWriter>().Failure is not null));
        var (code, printed) = await CommandProcess.RunAsync(database, "check");

        Assert.Equal(1, code);
        var logged = string.Concat(site.Site.Logs.Select(log => $"{log.Message} {log.Exception}"));
        Assert.Contains(cause, logged);
        Assert.Contains(printedCause ?? cause, printed);
        Assert.All([printed, logged], text =>
        {
            Assert.Contains("schema analytics, as site", text);
            Assert.DoesNotContain(Secret, text);
        });
    }
}
