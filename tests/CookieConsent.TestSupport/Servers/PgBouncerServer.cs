using System.Diagnostics;
using Npgsql;

namespace CookieConsent.TestSupport;

/// <summary>A real PgBouncer in transaction mode, on a loopback port in front of the shared PostgreSQL.</summary>
public sealed class PgBouncerServer : IDisposable
{
    /// <summary>Fewer connections than the tests' apps open, so that they have to share.</summary>
    private const int PoolSize = 4;

    private readonly string _settings = Path.Combine(Path.GetTempPath(), $"pgbouncer-{Guid.NewGuid():N}.ini");
    private readonly Process _process;

    public PgBouncerServer()
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, "pgbouncer")).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("These tests need PgBouncer. Install it.");
        var (behind, port) = (new NpgsqlConnectionStringBuilder(PostgreSqlServer.Shared.ConnectionString), Shell.FreePort());
        var password = behind.Password is { Length: > 0 } text ? $"password='{text.Replace("'", "''", StringComparison.Ordinal)}'" : "";
        ConnectionString = $"Host=127.0.0.1;Port={port};Username={behind.Username};Database=pooled";

        File.Create(_settings).Dispose();
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_settings, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        // PgBouncer refuses to stay root.
        File.WriteAllText(_settings, $"""
            [databases]
            pooled = host={behind.Host} port={behind.Port} dbname={behind.Database ?? behind.Username} user={behind.Username} {password}

            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = {PoolSize}
            max_client_conn = 500
            server_round_robin = 1
            {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
            """);
        _process = Process.Start(program, ["--quiet", _settings]);
        for (var waited = Stopwatch.StartNew(); !Answers();)
        {
            if (_process.WaitForExit(50) || waited.Elapsed > TimeSpan.FromMinutes(2))
            {
                Dispose();
                throw new InvalidOperationException("PgBouncer did not start.");
            }
        }
    }

    public string ConnectionString { get; }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        File.Delete(_settings);
    }

    private bool Answers()
    {
        try
        {
            using var connection = new NpgsqlConnection($"{ConnectionString};Pooling=false");
            connection.Open();
            return true;
        }
        catch (NpgsqlException)
        {
            return false;
        }
    }
}
