using System.Data;
using CookieConsent.Analytics.Storage;
using Npgsql;

namespace CookieConsent.Analytics.PostgreSql;

/// <summary>The upkeep lock. It belongs to a transaction, so it also holds behind a pooler, and ends with the connection.</summary>
internal sealed class PostgreSqlLock : IRemoteLock
{
    /// <summary>For this transaction only. Servers before version 17 lack the second setting.</summary>
    private const string LiftTimeouts = """
        SELECT set_config(name, '0', true) FROM pg_settings
        WHERE name IN ('idle_in_transaction_session_timeout', 'transaction_timeout')
        """;

    private readonly NpgsqlConnection _connection;
    private readonly NpgsqlTransaction _transaction;
    private readonly CancellationTokenSource _lost = new();
    private readonly PeriodicTimer _timer = new(TimeSpan.FromSeconds(1));
    private readonly Task _watching;

    private PostgreSqlLock(NpgsqlConnection connection, NpgsqlTransaction transaction)
    {
        (_connection, _transaction) = (connection, transaction);
        _watching = WatchAsync();
    }

    public CancellationToken Lost => _lost.Token;

    public static async Task<IAsyncDisposable?> TryTakeAsync(PostgreSqlDatabase database, CancellationToken cancellation)
    {
        NpgsqlConnection? connection = await database.OpenAsync(cancellation);
        try
        {
            var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
            var take = connection.Command("SELECT pg_try_advisory_xact_lock($1)", database.LockKey("upkeep"));
            if (!await take.ScalarAsync<bool>(cancellation))
            {
                return null;
            }

            await connection.Command(LiftTimeouts).RunAsync(cancellation);
            var held = new PostgreSqlLock(connection, transaction);
            connection = null;
            return held;
        }
        finally
        {
            await (connection?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        await _watching;
        await _transaction.DisposeAsync();
        await _connection.DisposeAsync();
        _lost.Dispose();
    }

    /// <summary>Only a query shows that the connection has ended. It also keeps poolers and firewalls from taking it for idle.</summary>
    private async Task WatchAsync()
    {
        const int PatienceSeconds = 30;
        try
        {
            while (await _timer.WaitForNextTickAsync())
            {
                var probe = _connection.Command("SELECT 1");
                probe.CommandTimeout = PatienceSeconds;
                await probe.RunAsync(CancellationToken.None);
            }
        }
        catch (Exception exception) when (exception is NpgsqlException or InvalidOperationException)
        {
            await _lost.CancelAsync();
        }
    }
}
