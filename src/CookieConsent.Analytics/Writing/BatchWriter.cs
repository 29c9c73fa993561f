using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Hosting;

namespace CookieConsent;

/// <summary>
/// The one writer. Each commit takes all that has arrived since the last, so many requests share one flush to disk.
/// It has a thread of its own, because SQLite blocks, and a slow store must not take threads from pages.
/// </summary>
internal sealed class BatchWriter(IAnalyticsStore store, EventQueue queue, DailySalts salts, AnalyticsMetrics metrics, ILogger<BatchWriter> logger)
    : IHostedLifecycleService, IDisposable
{
    private const int BatchSize = 5000;

    /// <summary>How long queued events wait for company. It is about what a crash can cost.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan AnswerDeadline = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan DropLogInterval = TimeSpan.FromSeconds(10);

    private readonly ConcurrentQueue<Waiter> _waiters = new();
    private readonly SemaphoreSlim _wake = new(0);
    private readonly CancellationTokenSource _giveUp = new();
    private readonly List<AnalyticsEvent> _held = [];
    private readonly Lock _starting = new();
    private Task? _loop;
    private volatile bool _isStopping;
    private long _nextDropLog;

    /// <summary>Why the last write failed, or none while the store works.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>Stores these events and all that is queued.</summary>
    /// <returns>Those of the events that the store refused, or <see langword="null"/> if it is down or too slow.</returns>
    public async Task<IReadOnlyList<AnalyticsEvent>?> StoreAsync(IReadOnlyList<AnalyticsEvent> events)
    {
        if (Loop().IsCompleted)
        {
            return null;
        }

        var waiter = new Waiter(events);
        _waiters.Enqueue(waiter);
        Wake();
        try
        {
            return await waiter.Task.WaitAsync(AnswerDeadline);
        }
        catch (TimeoutException)
        {
            // The sender will try again. If the events are stored after all, their ids make that harmless.
            waiter.TrySetResult(null);
            return null;
        }
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _ = Loop();
        return Task.CompletedTask;
    }

    /// <summary>Drains after the web server has stopped, with a deadline of its own: the host's token may be spent by now.</summary>
    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        if (_isStopping)
        {
            return;
        }

        var loop = Loop();
        _isStopping = true;
        _giveUp.CancelAfter(DrainDeadline);
        Wake();
        await Task.WhenAny(loop, Task.Delay(DrainDeadline + RetryDelay, CancellationToken.None));
        if (queue.Depth is > 0 and var lost)
        {
            metrics.Dropped(lost);
            logger.LostAtShutdown(lost);
        }
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>A host that is disposed without being stopped drains too.</summary>
    public void Dispose()
    {
        if (_loop is not null)
        {
            StoppedAsync(CancellationToken.None).GetAwaiter().GetResult();
        }
    }

    private Task Loop()
    {
        if (_loop is null)
        {
            lock (_starting)
            {
                // The thread outlives whichever request starts it, and must not hold on to that request.
                using var flow = ExecutionContext.SuppressFlow();
                _loop ??= Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
        }

        return _loop;
    }

    private void Wake()
    {
        if (_wake.CurrentCount == 0)
        {
            _wake.Release();
        }
    }

    private void Run()
    {
        var isFirst = true;
        while (!_giveUp.IsCancellationRequested)
        {
            var wasStopping = _isStopping;
            var hasMore = WriteRound(probe: isFirst || Failure is not null);
            isFirst = false;
            ReportDrops(now: wasStopping);
            if (wasStopping && queue.Depth == 0 && _waiters.IsEmpty)
            {
                return;
            }

            if (!hasMore)
            {
                _wake.Wait(Failure is null ? Linger : RetryDelay);
            }
        }
    }

    /// <returns>Whether there is more to write at once.</returns>
    private bool WriteRound(bool probe)
    {
        List<Waiter> waiters = [];
        List<AnalyticsEvent> awaited = [];
        while (awaited.Count < BatchSize && _waiters.TryDequeue(out var waiter))
        {
            waiters.Add(waiter);
            awaited.AddRange(waiter.Task.IsCompleted ? [] : waiter.Events);
        }

        try
        {
            var refused = WriteWithBacklog(awaited, probe || waiters.Count > 0);
            waiters.ForEach(waiter => waiter.TrySetResult(refused.Count == 0 ? [] : [.. waiter.Events.Where(refused.Contains)]));
            if (Failure is not null)
            {
                Failure = null;
                logger.StoreRecovered();
            }

            return !_waiters.IsEmpty;
        }
        catch (Exception exception)
        {
            if (Failure is null)
            {
                logger.StoreDown(exception, store.Description);
            }

            Failure = exception;
            waiters.ForEach(waiter => waiter.TrySetResult(null));
            return false;
        }
    }

    /// <summary>Writes what is queued now, the awaited events with its last batch. A batch that fails stays held for the next round.</summary>
    private HashSet<AnalyticsEvent> WriteWithBacklog(List<AnalyticsEvent> awaited, bool evenIfEmpty)
    {
        HashSet<AnalyticsEvent> refused = [];
        var backlog = queue.Depth;
        do
        {
            queue.Fill(_held, BatchSize);
            backlog -= BatchSize;
            List<AnalyticsEvent> batch = backlog > 0 ? _held : [.. _held, .. awaited];
            if (batch.Count > 0 || evenIfEmpty)
            {
                salts.HashAsync(batch, _giveUp.Token).GetAwaiter().GetResult();
                Append(batch, refused);
                queue.Release(_held.Count);
                _held.Clear();
            }
        }
        while (backlog > 0);

        salts.DestroyOldAsync(_giveUp.Token).GetAwaiter().GetResult();
        return refused;
    }

    /// <summary>Halves a batch that the store finds fault with, until the one bad event stands alone.</summary>
    private void Append(List<AnalyticsEvent> batch, HashSet<AnalyticsEvent> refused)
    {
        try
        {
            var started = Stopwatch.GetTimestamp();
            var stored = store.AppendAsync(batch, _giveUp.Token).GetAwaiter().GetResult();
            metrics.Written(stored, Stopwatch.GetElapsedTime(started));
        }
        catch (Exception exception) when (batch.Count > 0 && store.IsCausedByData(exception))
        {
            if (batch is [var bad])
            {
                refused.Add(bad);
                metrics.Rejected(1);
                logger.EventRefused(exception, bad.Type);
                return;
            }

            Append(batch[..(batch.Count / 2)], refused);
            Append(batch[(batch.Count / 2)..], refused);
        }
    }

    private void ReportDrops(bool now)
    {
        if ((now || Environment.TickCount64 >= _nextDropLog) && queue.TakeUnreportedDrops() is > 0 and var drops)
        {
            _nextDropLog = Environment.TickCount64 + (long)DropLogInterval.TotalMilliseconds;
            logger.QueueOverflowed(drops, queue.Capacity);
        }
    }

    private sealed class Waiter(IReadOnlyList<AnalyticsEvent> events)
        : TaskCompletionSource<IReadOnlyList<AnalyticsEvent>?>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public IReadOnlyList<AnalyticsEvent> Events => events;
    }
}
