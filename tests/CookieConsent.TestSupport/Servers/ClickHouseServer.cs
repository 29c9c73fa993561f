using System.Data.Common;
using System.Diagnostics;
using System.Text;

namespace CookieConsent.TestSupport;

/// <summary>Real ClickHouse on loopback ports, as one server or a cluster of shards, with its data in a temporary folder.</summary>
public sealed class ClickHouseServer : IDisposable
{
    /// <summary>Names servers to use in place of new ones, in keywords. Its user must be allowed to create databases.</summary>
    public const string Variable = "COOKIECONSENT_CLICKHOUSE";

    /// <summary>The password of the users <c>audited</c>, whose queries are logged, and <c>reader</c>, who cannot write.</summary>
    public const string Password = "pass;w@rd-é";

    private static readonly HttpClient Http = new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.Zero });
    private static readonly Lazy<ClickHouseServer> Common = new(() =>
    {
        var server = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? At(named) : Launch(shards: 2);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => server.Dispose();
        return server;
    });

    private readonly string? _folder;
    private readonly Process?[] _processes;

    private ClickHouseServer(string connectionString, string? folder)
    {
        (ConnectionString, _folder) = (connectionString, folder);
        var protocol = Setting("Protocol") ?? "http";
        var port = Setting("Port") ?? (protocol == "https" ? "8443" : "8123");
        Shards = [.. (Setting("Host") ?? "localhost").Split(',', StringSplitOptions.TrimEntries)
            .Select(host => new Uri(host.LastIndexOf(':') > host.LastIndexOf(']') ? $"{protocol}://{host}/" : $"{protocol}://{host}:{port}/"))];
        _processes = new Process?[Shards.Count];
    }

    /// <summary>The two shards of this test run. A test that stops a server starts its own.</summary>
    public static ClickHouseServer Shared => Common.Value;

    public string ConnectionString { get; }

    public IReadOnlyList<Uri> Shards { get; }

    /// <summary>Servers that are running already.</summary>
    public static ClickHouseServer At(string connectionString) => new(connectionString, folder: null);

    public static ClickHouseServer Launch(int shards = 1)
    {
        var folder = Directory.CreateTempSubdirectory("clickhouse-").FullName;
        var ports = Enumerable.Range(0, 100).Select(_ => Shell.FreePort()).Distinct().Take(shards * 2).Chunk(shards).ToArray();
        var (http, native) = (ports[0], ports[1]);
        var hosts = string.Join(',', http.Select(port => $"127.0.0.1:{port}"));
        var server = new ClickHouseServer($"Host={hosts}{(shards > 1 ? ";Cluster=shards" : "")}", folder);
        try
        {
            for (var shard = 0; shard < shards; shard++)
            {
                ClickHouseConfig.Write(server.FolderOf(shard), http[shard], native[shard], native);
                server.Start(shard);
            }

            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public void Start(int shard = 0)
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, "clickhouse-server")).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("These tests need ClickHouse. Install its server.");
        var process = _processes[shard] = Process.Start(new ProcessStartInfo(program, [$"--config-file={FolderOf(shard)}/config.xml"])
        {
            WorkingDirectory = FolderOf(shard),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["CLICKHOUSE_WATCHDOG_ENABLE"] = "0" },
        })!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();

        for (var waited = Stopwatch.StartNew(); !Answers(Shards[shard]);)
        {
            if (process.WaitForExit(50) || waited.Elapsed > TimeSpan.FromMinutes(2))
            {
                var log = Path.Combine(FolderOf(shard), "log");
                throw new InvalidOperationException($"ClickHouse did not start:\n{(File.Exists(log) ? File.ReadAllText(log) : "It wrote no log.")}");
            }
        }
    }

    /// <summary>Kills a server, so that it has to recover when it starts again.</summary>
    public void Crash(int shard = 0)
    {
        using var process = Interlocked.Exchange(ref _processes[shard], null);
        process?.Kill();
        process?.WaitForExit();
    }

    /// <returns>The connection string of a database that the store has yet to create.</returns>
    public Task<string> CreateDatabaseAsync() => Task.FromResult($"{ConnectionString};Database=test_{Guid.NewGuid():N}");

    public Task DropDatabaseAsync(string connectionString) => RunOnAllAsync($"DROP DATABASE IF EXISTS {At(connectionString).Setting("Database")}");

    /// <returns>Each server's answer, as lines of tab-separated text.</returns>
    public Task<string[]> RunOnAllAsync(string sql) => Task.WhenAll(Shards.Select(async shard =>
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(shard, "?wait_end_of_query=1")) { Content = new StringContent(sql) };
        var credentials = $"{Setting("Username") ?? Setting("User") ?? "default"}:{Setting("Password")}";
        request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials)));
        using var response = await Http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? text.TrimEnd('\n') : throw new InvalidOperationException($"{sql} failed: {text}");
    }));

    public string? Setting(string keyword) =>
        new DbConnectionStringBuilder { ConnectionString = ConnectionString }.TryGetValue(keyword, out var value) ? (string)value : null;

    public void Dispose()
    {
        for (var shard = 0; shard < Shards.Count; shard++)
        {
            Crash(shard);
        }

        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static bool Answers(Uri server)
    {
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(server, "ping"));
            using var response = Http.Send(request);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private string FolderOf(int shard) => Path.Combine(_folder!, $"shard-{shard}");
}
