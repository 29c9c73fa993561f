using CookieConsent.Analytics.Settings;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Problems;

/// <summary>Looks for problems and shares them: every minute, when the board has news, and when somebody asks.</summary>
internal sealed partial class ProblemMonitor(
    IOptions<AnalyticsOptions> options,
    ProblemBoard board,
    SharedProblems shared,
    SqliteWatch file,
    ReplacementWatch replacement,
    ILoggerFactory loggers) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(2);

    private readonly ILogger _logger = new UnfailingLogger(loggers.CreateLogger(AnalyticsLogCategories.Problems));
    private readonly Lock _starting = new();
    private Task _round = Task.CompletedTask;
    private CancellationToken _stopping;

    /// <summary>The problems as they are now. If the store is slow or down, those that are known so far.</summary>
    public async Task<List<ProblemNotice>> LookAsync(CancellationToken cancellation)
    {
        await FreshRoundAsync().WaitAsync(Deadline, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return shared.Notices();
    }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        file.CheckFolder();
        return base.StartAsync(cancellationToken);
    }

    /// <summary>What was seen in the last moments is shared too.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        var last = board.News.TryRead(out _) && board.Read().Seen.Count > 0 ? FreshRoundAsync() : _round;
        await last.WaitAsync(Deadline, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await base.StopAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        _stopping = stoppingToken;
        while (true)
        {
            await Task.Delay(Pause, stoppingToken);
            board.News.TryRead(out _);
            await Round().WaitAsync(stoppingToken);

            using var waiting = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
            waiting.CancelAfter(Interval);
            await ((Task)board.News.WaitToReadAsync(waiting.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(158, LogLevel.Debug, "The store could not be asked for problems. The next round tries again.")]
    private static partial void LogRoundFailed(ILogger logger, Exception exception);

    /// <summary>A round that is under way may have missed what happened just now.</summary>
    private async Task FreshRoundAsync()
    {
        await _round.WaitAsync(Deadline);
        await Round();
    }

    private Task Round()
    {
        lock (_starting)
        {
            // The round can outlive the request that starts it, and must not hold on to that request.
            using var flow = ExecutionContext.SuppressFlow();
            return _round = _round.IsCompleted ? Task.Run(() => RunRoundAsync(_stopping)) : _round;
        }
    }

    private async Task RunRoundAsync(CancellationToken cancellation)
    {
        board.EndExpired();
        file.CheckFolder();
        await TryAsync(() => file.ScanIfDueAsync(cancellation));
        if (board.IsActive(ProblemKind.StoreDown))
        {
            return;
        }

        // An app that only reads may be behind a balancer, whose replicas lag by different amounts.
        var writes = !options.Value.IsReadOnly;
        await TryAsync(() => writes ? replacement.CheckAsync(cancellation) : Task.CompletedTask);
        await TryAsync(async () =>
        {
            await shared.ReadAsync(cancellation);
            await (writes ? shared.WriteAsync(cancellation) : Task.CompletedTask);
        });
    }

    /// <summary>An outage is the writer's to report.</summary>
    private async Task TryAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception exception)
        {
            LogRoundFailed(_logger, exception);
        }
    }
}
