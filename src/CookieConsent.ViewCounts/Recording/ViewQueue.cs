using System.Diagnostics;
using CookieConsent.ViewCounts.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace CookieConsent.ViewCounts.Recording;

/// <summary>Views that are written in the background: those that were queued, and those that met a failing database.</summary>
internal sealed class ViewQueue(IOptions<ViewCountOptions> options, ViewDatabase database, ILoggerFactory loggers)
    : IHostedLifecycleService, IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(10);

    private readonly ILogger _logger = loggers.CreateLogger(RecordingLog.Category);
    private readonly WaitingViews _views = new(options.Value.QueueCapacity);
    private readonly SemaphoreSlim _writing = new(1);
    private readonly CancellationTokenSource _stopping = new();

    public bool IsFailing(ViewTables tables) => _views.IsFailing(tables);

    public bool Add(PendingView view) => _views.Add(view);

    public void Anonymize(string visitor) => _views.Anonymize(visitor);

    public void ReportFailure(ViewTables tables, Exception exception)
    {
        if (_views.SetFailing(tables, true))
        {
            _logger.ViewsWaiting(exception, tables.EntityType.ClrType.Name);
        }
    }

    /// <returns>Whether all views were written.</returns>
    public Task<bool> FlushAsync(CancellationToken cancellation) => FlushAsync(retry: true, cancellation);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _ = Task.Run(RunAsync, CancellationToken.None);
        return Task.CompletedTask;
    }

    /// <summary>Drains after the web server has stopped, with a deadline of its own: the host's token may be spent by now.</summary>
    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        await _stopping.CancelAsync();
        using var deadline = new CancellationTokenSource(DrainDeadline);
        try
        {
            while (!await Task.Run(() => FlushAsync(deadline.Token), deadline.Token).WaitAsync(deadline.Token))
            {
                await Task.Delay(Interval, deadline.Token);
            }
        }
        catch (OperationCanceledException exception)
        {
            _logger.ViewsDropped(exception, _views.Count, "the database did not take them before shutdown");
        }
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _stopping.Cancel();

    private async Task RunAsync()
    {
        var sinceRetry = Stopwatch.StartNew();
        while (!_stopping.IsCancellationRequested)
        {
            var retry = sinceRetry.Elapsed >= RetryDelay;
            await FlushAsync(retry, CancellationToken.None);
            if (retry)
            {
                sinceRetry.Restart();
            }

            await Task.Delay(Interval, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<bool> FlushAsync(bool retry, CancellationToken cancellation)
    {
        await _writing.WaitAsync(cancellation);
        try
        {
            var isWritten = true;
            foreach (var tables in _views.Types().Where(tables => retry || !IsFailing(tables)))
            {
                isWritten &= await WriteAsync(tables, cancellation);
            }

            return isWritten;
        }
        finally
        {
            _writing.Release();
            if (retry && _views.TakeOverflow() is > 0 and var overflow)
            {
                _logger.ViewsDropped(null, overflow, "the queue was full");
            }
        }
    }

    private async Task<bool> WriteAsync(ViewTables tables, CancellationToken cancellation)
    {
        try
        {
            await new QueuePass(database, _logger, cancellation).RunAsync(_views.Of(tables), () => _views.RemoveDone(tables));
            _views.SetFailing(tables, false);
            return true;
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            ReportFailure(tables, exception);
            return false;
        }
        finally
        {
            _views.RemoveDone(tables);
        }
    }
}
