using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;

namespace CookieConsent.Analytics.Tests.Writing;

/// <summary>The small host app as a process, and one visitor of it.</summary>
public sealed class HostProcess(AppProcess app, Visitor visitor) : IAsyncDisposable
{
    public AppProcess App => app;

    public Visitor Visitor => visitor;

    public static async Task<HostProcess> StartAsync(string engine, TestDatabase database, int capacity)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        var assembly = Repository.PathOf($"tests/CookieConsent.Analytics.Host/bin/{configuration}/net10.0/CookieConsent.Analytics.Host.dll");
        var app = await AppProcess.StartAsync(assembly, new()
        {
            ["Engine"] = engine,
            ["Database"] = database.ConnectionString,
            ["CookieConsent__Analytics__QueueCapacity"] = $"{capacity}",
            ["CookieConsent__Analytics__RequestsPerMinute"] = "1000000",
            ["CookieConsent__Analytics__WithoutConsent"] = "CountAnonymously",
        });
        return new HostProcess(app, Browser(app));
    }

    public static Visitor Browser(AppProcess app, Visitor? sameAs = null)
    {
        var browser = app.NewVisitor(sameAs);
        browser.Headers["User-Agent"] = AnalyticsTestSite.Chrome;
        return browser;
    }

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(40));
        while (!await condition())
        {
            await Task.Delay(50, patience.Token);
        }
    }

    /// <summary>Visits pages, and gives their paths.</summary>
    public async Task<List<string>> ViewAsync(int count)
    {
        List<string> paths = [.. Enumerable.Range(0, count).Select(number => $"/pages/{number}")];
        foreach (var path in paths)
        {
            await visitor.TextAsync(path);
        }

        return paths;
    }

    public Task<HttpResponseMessage> PostAsync(params string[] names) => PostAsync(names.Select(name => (Guid.NewGuid(), name)));

    public Task<HttpResponseMessage> PostAsync(IEnumerable<(Guid Id, string Name)> events) =>
        visitor.SendAsync(new HttpRequestMessage(HttpMethod.Post, "/_analytics/events")
        {
            Content = JsonContent.Create(new { events = events.Select(posted => new { id = posted.Id, type = "custom", name = posted.Name }) }),
        });

    public async Task<long> MetricAsync(string name) => long.Parse(await visitor.TextAsync($"/metrics/analytics.{name}"), CultureInfo.InvariantCulture);

    public Task UntilMetricAsync(string name, long value) => UntilAsync(async () => await MetricAsync(name) == value);

    public Task UntilHealthAsync(string status) => UntilAsync(async () => await visitor.TextAsync("/health") == status);

    public Task UntilLoggedAsync(string text) => UntilAsync(() => Task.FromResult(app.Output.Contains(text, StringComparison.Ordinal)));

    public Task TerminateAsync() => RunAsync("sh", "-c", $"kill -TERM {app.Process.Id}");

    public Task LimitFileSizeAsync(string bytes) => RunAsync("prlimit", $"--pid={app.Process.Id}", $"--fsize={bytes}:");

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static async Task RunAsync(string command, params string[] arguments)
    {
        using var process = Process.Start(command, arguments);
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
    }
}
