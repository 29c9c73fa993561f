using System.Globalization;
using CookieConsent.Analytics.Storage;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.ClickHouse;

/// <summary>
/// The upkeep lock. Its state is the view <c>lease_N</c> with the highest number, which holds when the lease ends by the
/// server's clock. Taking, renewing and releasing all mean creating the next view, which only one client can do.
/// </summary>
internal sealed partial class ClickHouseLease : IRemoteLock
{
    private const string Prefix = "lease_";
    private const int Seconds = 90;

    /// <summary>How long the holder goes on without a renewal. The rest is for slow answers, and for its work to stop.</summary>
    private static readonly TimeSpan Trusted = TimeSpan.FromSeconds(Seconds - 15);

    private readonly ClickHouseDatabase _database;
    private readonly ILogger _logger;
    private readonly CancellationTokenSource _lost;
    private readonly PeriodicTimer _timer;
    private readonly Task _renewing;
    private long? _number;

    private ClickHouseLease(ClickHouseDatabase database, ILogger logger, TimeProvider time, long number)
    {
        (_database, _logger, _number) = (database, logger, number);
        _lost = new CancellationTokenSource(Trusted, time);
        _timer = new PeriodicTimer(TimeSpan.FromSeconds(Seconds / 4), time);
        _renewing = RenewAsync();
    }

    public CancellationToken Lost => _lost.Token;

    public static async Task<IAsyncDisposable?> TryTakeAsync(
        ClickHouseDatabase database, ILogger logger, TimeProvider time, CancellationToken cancellation)
    {
        var last = (await NumbersAsync(database, cancellation)).DefaultIfEmpty().Max();
        try
        {
            if (last > 0 && await database.Client.NumberAsync(database.Entry, $"SELECT toInt64(until - toInt64(now())) FROM {NameOf(database, last)}", cancellation) > 0)
            {
                return null;
            }
        }
        catch (ClickHouseException exception) when (exception.IsTableGone)
        {
            // Its holder has just renewed or released it.
            return null;
        }

        return await TryAdvanceAsync(database, last, Seconds, cancellation) is { } number
            ? new ClickHouseLease(database, logger, time, number)
            : null;
    }

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        await _renewing;
        await TryMoveAsync(seconds: 0);
        _lost.Dispose();
    }

    private static string NameOf(ClickHouseDatabase database, long number) => database.Local(FormattableString.Invariant($"{Prefix}{number}"));

    private static async Task<List<long>> NumbersAsync(ClickHouseDatabase database, CancellationToken cancellation) =>
    [
        .. (await database.TablesAsync(database.Entry, cancellation))
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => long.Parse(name.AsSpan(Prefix.Length), CultureInfo.InvariantCulture)),
    ];

    private static async Task<long?> TryAdvanceAsync(ClickHouseDatabase database, long from, int seconds, CancellationToken cancellation)
    {
        var until = await database.Client.NumberAsync(database.Entry, "SELECT toInt64(now())", cancellation) + seconds;
        var create = $"CREATE VIEW {NameOf(database, from + 1)} AS SELECT toInt64({ClickHouseClient.Literal(until)}) AS until";
        if (!await database.TryCreateAsync(database.Entry, create, cancellation))
        {
            return null;
        }

        // A slow client can create a number that others have already passed and dropped.
        var numbers = await NumbersAsync(database, cancellation);
        foreach (var outdated in numbers.Where(number => number < numbers.Max()))
        {
            await database.Client.RunAsync(database.Entry, $"DROP TABLE IF EXISTS {NameOf(database, outdated)}", cancellation);
        }

        return numbers.Max() == from + 1 ? from + 1 : null;
    }

    private async Task RenewAsync()
    {
        while (await _timer.WaitForNextTickAsync())
        {
            if (await TryMoveAsync(Seconds))
            {
                _lost.CancelAfter(Trusted);
            }
            else if (_number is null)
            {
                await _lost.CancelAsync();
            }
        }
    }

    private async Task<bool> TryMoveAsync(int seconds)
    {
        try
        {
            _number = _number is { } held ? await TryAdvanceAsync(_database, held, seconds, CancellationToken.None) : null;
            return _number is not null;
        }
        catch (Exception exception) when (exception is HttpRequestException or ClickHouseException or IOException or OperationCanceledException)
        {
            LogUnreachable(_logger, exception, Seconds);
            return false;
        }
    }

    [LoggerMessage(500, LogLevel.Warning, "The upkeep lock could not be renewed or released. It runs out within {Seconds} seconds.")]
    private static partial void LogUnreachable(ILogger logger, Exception exception, int seconds);
}
