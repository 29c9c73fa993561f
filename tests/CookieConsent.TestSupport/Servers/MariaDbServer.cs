using System.Diagnostics;

namespace CookieConsent.TestSupport;

/// <summary>A real MariaDB on a loopback port, with its data in a temporary folder.</summary>
public sealed class MariaDbServer : IDisposable
{
    private static readonly Lazy<MariaDbServer> Common = new(() =>
    {
        var server = new MariaDbServer();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => server.Dispose();
        server.WaitUntilReady();
        return server;
    });

    private readonly string _folder = Directory.CreateTempSubdirectory("mariadb-").FullName;
    private readonly int _port = Shell.FreePort();
    private readonly Process _process;

    private MariaDbServer()
    {
        // The machine's own option files name another folder and user. Root must say that it means to run as root.
        string[] options =
        [
            "--no-defaults", $"--datadir={_folder}/data", $"--tmpdir={_folder}", "--innodb-log-file-size=16M", "--skip-name-resolve",
            .. Environment.IsPrivilegedProcess ? ["--user=root"] : Array.Empty<string>(),
        ];
        Shell.Run([Find("mariadb-install-db"), .. options, "--auth-root-authentication-method=normal", "--skip-test-db"]);
        _process = Process.Start(new ProcessStartInfo(
            Find("mariadbd"),
            [
                .. options, "--bind-address=127.0.0.1", $"--port={_port}", $"--socket={_folder}/socket",
                $"--log-error={_folder}/server.log", "--character-set-server=utf8mb4", "--max-connections=300",
                "--innodb-flush-log-at-trx-commit=0",
            ]))!;
    }

    /// <summary>The one server of this test run.</summary>
    public static MariaDbServer Shared => Common.Value;

    /// <summary>The oldest version that the tests are meant for, which is that of Debian 12.</summary>
    public static Version Version { get; } = new(10, 11);

    /// <returns>The connection string of a new, empty database.</returns>
    public string CreateDatabase()
    {
        var name = $"test_{Guid.NewGuid():N}";
        RunSql($"CREATE DATABASE {name}");
        return $"Server=127.0.0.1;Port={_port};User ID=root;Database={name}";
    }

    public void DropDatabase(string connectionString) =>
        RunSql($"DROP DATABASE {new System.Data.Common.DbConnectionStringBuilder { ConnectionString = connectionString }["Database"]}");

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private static string Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException($"These tests need MariaDB's {program}. Install its server, or run tests/run, which does.");

    private void RunSql(string sql) =>
        Shell.Run(Find("mariadb"), "--no-defaults", "--host=127.0.0.1", $"--port={_port}", "--user=root", $"--execute={sql}");

    private void WaitUntilReady()
    {
        var (waited, log) = (Stopwatch.StartNew(), Path.Combine(_folder, "server.log"));
        string Log() => File.Exists(log) ? File.ReadAllText(log) : "";
        while (!Log().Contains("ready for connections", StringComparison.Ordinal))
        {
            if (_process.WaitForExit(100) || waited.Elapsed > TimeSpan.FromMinutes(2))
            {
                throw new InvalidOperationException($"MariaDB did not start:\n{Log()}");
            }
        }
    }
}
