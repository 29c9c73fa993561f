using System.Text;
using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Upkeep;

/// <summary>Runs upkeep every few minutes, on one instance at a time. Each pass looks at what is due, so downtime needs no special care.</summary>
internal sealed class UpkeepService(
    IOptions<AnalyticsOptions> options,
    IAnalyticsStore store,
    WithdrawalErasures erasures,
    Aggregator aggregator,
    Pruner pruner,
    SpikeNotifier spikes,
    AnalyticsCalendar calendar,
    TimeProvider time,
    ILoggerFactory loggers) : BackgroundService
{
    private const string DoneKind = "done";

    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan StopDeadline = TimeSpan.FromSeconds(5);

    private readonly ILogger _logger = loggers.CreateLogger(AnalyticsLogCategories.UpkeepService);

    /// <summary>One pass. A step that fails is logged and does not stop the next.</summary>
    public async Task RunOnceAsync(CancellationToken cancellation)
    {
        await StepAsync("noting withdrawals", () => erasures.SaveAllAsync(cancellation), cancellation);
        if (options.Value.RunUpkeep)
        {
            await StepAsync("taking or holding the lock", () => store.TryRunLockedAsync(RunStepsAsync, cancellation), cancellation);
        }
    }

    /// <summary>Withdrawals that an outage left in memory get a last chance.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        var saving = Task.Run(() => erasures.SaveAllAsync(CancellationToken.None), CancellationToken.None);
        await StepAsync("noting withdrawals", () => saving.WaitAsync(StopDeadline), CancellationToken.None);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (var delay = FirstDelay; !stoppingToken.IsCancellationRequested; delay = Interval)
        {
            await Task.Delay(delay, time, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            await RunOnceAsync(stoppingToken);
        }
    }

    private async Task RunStepsAsync(CancellationToken cancellation)
    {
        await StepAsync("erasing", () => erasures.EraseAsync(cancellation), cancellation);
        await StepAsync("rolling up", () => aggregator.RunAsync(only: null, _logger.UpkeepProgress, cancellation), cancellation);
        await StepAsync("looking for spikes", () => spikes.RunAsync(cancellation), cancellation);
        await DailyAsync("pruning", () => pruner.PruneAsync(_logger.UpkeepProgress, cancellation), cancellation);
        if (options.Value.Retention.ClientDetailDays is > 0 and var days)
        {
            await DailyAsync("anonymizing", () => store.AnonymizeAsync(pruner.ClientDetailsOlderThan(days), cancellation), cancellation);
        }
    }

    /// <summary>For the steps that read through all old events.</summary>
    private Task DailyAsync(string name, Func<Task> step, CancellationToken cancellation) => StepAsync(
        name,
        async () =>
        {
            var today = Encoding.ASCII.GetBytes(KeyRange.KeyOf(calendar.Today));
            if (await store.ReadDocumentsAsync(DoneKind, KeyRange.Only(name), cancellation) is not [var last] || !last.Content.SequenceEqual(today))
            {
                await step();
                await store.WriteDocumentAsync(DoneKind, name, today, cancellation);
            }
        },
        cancellation);

    private async Task StepAsync(string name, Func<Task> step, CancellationToken cancellation)
    {
        try
        {
            await step();
        }
        catch (Exception exception)
        {
            cancellation.ThrowIfCancellationRequested();
            _logger.UpkeepFailed(exception, name);
        }
    }
}
