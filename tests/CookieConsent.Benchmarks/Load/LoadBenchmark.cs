using System.Diagnostics;
using CookieConsent.TestSupport;
using Microsoft.Data.Sqlite;

namespace CookieConsent.Benchmarks;

/// <summary>What we cost a page and how fast we take events, each as the median ratio of runs that alternate with its baseline.</summary>
internal sealed class LoadBenchmark(int rounds)
{
    private const int Seconds = 2;
    private const int WarmUpSeconds = 12;
    private const int BatchSize = 20;

    private readonly LoadApps _apps = new();
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("cookieconsent-data-");

    private string Database => $"Data Source={Path.Combine(_data.FullName, "analytics.db")}";

    /// <param name="part"><c>pages</c>, <c>events</c> or <c>soak</c>.</param>
    public async Task<int> RunAsync(string part)
    {
        await _apps.BuildAsync();
        try
        {
            await (part switch { "pages" => PagesAsync(), "events" => EventsAsync(), _ => SoakAsync() });
            return 0;
        }
        finally
        {
            SqliteConnection.ClearAllPools();
            _data.Delete(recursive: true);
        }
    }

    private static async Task<string> CookiesAfterAsync(AppProcess app, string action)
    {
        var visitor = app.NewVisitor();
        visitor.Headers["User-Agent"] = Wrk.Browser;
        await visitor.ChooseAsync(action);
        return visitor.Jar.GetCookieHeader(app.Url);
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    private Task<AppProcess> StartWithAnalyticsAsync(bool flood = false) => _apps.StartAsync("Ours", new()
    {
        ["CookieConsent__Analytics__ConnectionString"] = Database,
        ["CookieConsent__Analytics__RequestsPerMinute"] = flood ? "1000000" : "0",
        [flood ? "Forwarded" : "Direct"] = "true",
    });

    private async Task PagesAsync()
    {
        await using var plain = await _apps.StartAsync("Plain");
        await using var ours = await _apps.StartAsync("Ours");
        await using var counting = await StartWithAnalyticsAsync();

        var accepted = new Wrk(ours.Url, await CookiesAfterAsync(ours, "accept-all"));
        var refused = new Wrk(ours.Url, await CookiesAfterAsync(ours, "accept-essentials"));
        var banner = new Wrk(ours.Url);
        var recorded = new Wrk(counting.Url, await CookiesAfterAsync(counting, "accept-all"));
        var baseline = new Wrk(plain.Url);
        foreach (var (warming, seconds) in new[] { (baseline, WarmUpSeconds), (banner, 3), (refused, 3), (accepted, WarmUpSeconds), (recorded, WarmUpSeconds) })
        {
            await warming.RunAsync(seconds);
        }

        await CompareAsync("Page, visitor has refused (0.95)", () => refused.RunAsync(Seconds), () => baseline.RunAsync(Seconds));
        await CompareAsync("Page, visitor has accepted (0.95)", () => accepted.RunAsync(Seconds), () => baseline.RunAsync(Seconds));
        await CompareAsync("Page with the banner (0.90)", () => banner.RunAsync(Seconds), () => baseline.RunAsync(Seconds));
        await CompareAsync("Page with page views recorded (0.80)", () => recorded.RunAsync(Seconds), () => baseline.RunAsync(Seconds));
        await CheckStoredAsync(counting, EventTypes.PageView, recorded.Answered);
    }

    private async Task EventsAsync()
    {
        await using var plain = await _apps.StartAsync("Plain");
        await using var ours = await StartWithAnalyticsAsync();

        var single = new Wrk(new Uri(ours.Url, "_analytics/events"), await CookiesAfterAsync(ours, "accept-all"), 256) { Script = ["events.lua", "1"] };
        var batches = single with { Script = ["events.lua", $"{BatchSize}"] };
        var empty = single with { Url = new Uri(plain.Url, "empty") };
        var insert = single with { Url = new Uri(ours.Url, "insert") };
        foreach (var (warming, seconds) in new[] { (empty, WarmUpSeconds / 2), (single, WarmUpSeconds), (insert, 2), (batches, 3) })
        {
            await warming.RunAsync(seconds);
        }

        await CompareAsync("One event, against an empty POST (0.30)", () => single.RunAsync(Seconds), () => empty.RunAsync(Seconds));
        await CompareAsync("One event, against an insert each (10)", () => single.RunAsync(Seconds), () => insert.RunAsync(Seconds));
        await CompareAsync("Rows in batches, against bulk insert (0.20)", async () => BatchSize * await batches.RunAsync(Seconds), () => Task.FromResult(BulkInsert()));
        await CheckStoredAsync(ours, EventTypes.Custom, single.Answered + (BatchSize * batches.Answered));
    }

    /// <summary>Runs for as many minutes as there are rounds.</summary>
    private async Task SoakAsync()
    {
        await using var ours = await StartWithAnalyticsAsync(flood: true);
        var flood = new Wrk(ours.Url, await CookiesAfterAsync(ours, "accept-all"), 256) { Script = ["flood.lua"] };
        for (var minute = 1; minute <= rounds; minute++)
        {
            var rate = await flood.RunAsync(60);
            ours.Process.Refresh();
            Console.WriteLine($"Minute {minute,2}: {rate,8:N0} requests a second, {ours.Process.WorkingSet64 >> 20,5:N0} MB");
        }

        await CheckStoredAsync(ours, EventTypes.PageView, flood.Answered);
    }

    private async Task CompareAsync(string title, Func<Task<double>> ours, Func<Task<double>> baseline)
    {
        List<(double Ours, double Baseline)> pairs = [];
        for (var round = 0; round < rounds; round++)
        {
            var first = await (round % 2 == 0 ? ours : baseline)();
            var second = await (round % 2 == 0 ? baseline : ours)();
            pairs.Add(round % 2 == 0 ? (first, second) : (second, first));
        }

        var ratios = pairs.ConvertAll(pair => pair.Ours / pair.Baseline);
        Console.WriteLine($"{title,-46}{Median(ratios),6:F2}  ({ratios.Min():F2} to {ratios.Max():F2}; "
            + $"{Median(pairs.Select(pair => pair.Ours)):N0} against {Median(pairs.Select(pair => pair.Baseline)):N0} a second)");
    }

    /// <summary>The store may hold a few more, for the requests that were under way when wrk stopped.</summary>
    private async Task CheckStoredAsync(AppProcess app, string type, long answered)
    {
        await app.NewVisitor().TextAsync("/flush");
        using var connection = new SqliteConnection(Database);
        connection.Open();
        using var count = new SqliteCommand("SELECT count(*) FROM events WHERE type = $type", connection) { Parameters = { new("$type", type) } };
        var stored = (long)count.ExecuteScalar()!;
        Console.WriteLine(stored >= answered ? $"Stored {stored:N0} of {answered:N0} answered." : throw new InvalidOperationException($"Only {stored} of {answered} were stored."));
    }

    /// <returns>Rows a second of one prepared statement, in large transactions, into a table with no index.</returns>
    private double BulkInsert()
    {
        string[] row = ["custom", "signup", new string('v', 32), "127.0.0.1", "/pricing", "plan", "desktop", "Chrome", "Windows", "en-GB", """{"plan":"pro"}"""];
        using var connection = new SqliteConnection(Database + "-bulk");
        connection.Open();
        var columns = row.Select((_, index) => $"c{index}").Prepend("time").Prepend("id").ToList();
        using var create = new SqliteCommand($"PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE IF NOT EXISTS events ({string.Join(',', columns)})", connection);
        create.ExecuteNonQuery();

        using var insert = new SqliteCommand($"INSERT INTO events VALUES (${string.Join(",$", columns)})", connection);
        insert.Parameters.AddRange(columns.Zip<string, object>([new byte[16], 0L, .. row]).Select(pair => new SqliteParameter($"${pair.First}", pair.Second)));
        var (rows, clock) = (0L, Stopwatch.StartNew());
        while (clock.Elapsed.TotalSeconds < Seconds)
        {
            using var transaction = insert.Transaction = connection.BeginTransaction();
            for (var i = 0; i < 5000; i++)
            {
                insert.Parameters[1].Value = rows++;
                insert.ExecuteNonQuery();
            }

            transaction.Commit();
        }

        return rows / clock.Elapsed.TotalSeconds;
    }
}
