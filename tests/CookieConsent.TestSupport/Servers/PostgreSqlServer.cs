using Npgsql;

namespace CookieConsent.TestSupport;

/// <summary>A real PostgreSQL on a loopback port, with its data in a temporary folder.</summary>
public sealed class PostgreSqlServer : IDisposable
{
    /// <summary>Names a server to use in place of a new one. Its role must be allowed to create databases and roles.</summary>
    public const string Variable = "COOKIECONSENT_POSTGRESQL";

    private static readonly Lazy<PostgreSqlServer> Common = new(() =>
    {
        var server = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? new PostgreSqlServer(named) : Launch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => server.Dispose();
        return server;
    });

    private readonly string? _folder;

    private PostgreSqlServer(string connectionString, string? folder = null) => (ConnectionString, _folder) = (connectionString, folder);

    /// <summary>The one server of this test run. A test that stops its server starts its own.</summary>
    public static PostgreSqlServer Shared => Common.Value;

    public string ConnectionString { get; }

    public static PostgreSqlServer Launch()
    {
        var (folder, port) = (Path.Combine(Path.GetTempPath(), $"postgresql-{Guid.NewGuid():N}"), Shell.FreePort());
        Run("initdb", "--pgdata", folder, "--username", "postgres", "--auth", "trust", "--encoding", "UTF8", "--no-locale", "--no-sync");
        File.AppendAllLines(
            Path.Combine(folder, "postgresql.conf"), [$"port = {port}", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "max_connections = 300"]);

        // Other roles need their password, as on a real server.
        File.WriteAllLines(Path.Combine(folder, "pg_hba.conf"), ["host all postgres 127.0.0.1/32 trust", "host all all 127.0.0.1/32 scram-sha-256"]);

        var server = new PostgreSqlServer($"Host=127.0.0.1;Port={port};Username=postgres;Database=postgres", folder);
        server.Start();
        return server;
    }

    public void Start() => Run("pg_ctl", "start", "--pgdata", _folder!, "--wait", "--timeout", "120", "--log", Path.Combine(_folder!, "log"));

    /// <summary>Stops it as a crash would, so that it has to recover when it starts again.</summary>
    public void Crash() => Run("pg_ctl", "stop", "--pgdata", _folder!, "--mode", "immediate");

    /// <returns>The connection string of a new, empty database.</returns>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await RunSqlAsync(ConnectionString, $"CREATE DATABASE {name}");
        return new NpgsqlConnectionStringBuilder(ConnectionString) { Database = name }.ToString();
    }

    public Task DropDatabaseAsync(string connectionString) =>
        RunSqlAsync(ConnectionString, $"DROP DATABASE {new NpgsqlConnectionStringBuilder(connectionString).Database} WITH (FORCE)");

    public static async Task RunSqlAsync(string connectionString, string sql)
    {
        await using var connection = new NpgsqlConnection($"{connectionString};Pooling=false;Timeout=60;Command Timeout=120");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
    }

    public void Dispose()
    {
        if (Directory.Exists(_folder))
        {
            if (File.Exists(Path.Combine(_folder, "postmaster.pid")))
            {
                Crash();
            }

            Directory.Delete(_folder, recursive: true);
        }
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static void Run(string program, params string[] arguments)
    {
        const string Debian = "/usr/lib/postgresql";
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Concat(Directory.Exists(Debian) ? Directory.GetDirectories(Debian).OrderDescending().Select(version => Path.Combine(version, "bin")) : []);
        var path = folders.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException($"These tests need PostgreSQL. Install its server, or set {Variable} to a connection string.");

        Shell.Run([.. Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : Array.Empty<string>(), path, .. arguments]);
    }
}
