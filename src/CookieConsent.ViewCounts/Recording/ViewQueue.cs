using Microsoft.Extensions.Hosting;

namespace CookieConsent;

/// <summary>Views that are written in the background: those that were queued, and those that met a failing database.</summary>
internal sealed class ViewQueue(ViewCountSite site, ILogger<ViewQueue> logger) : IHostedLifecycleService, IDisposable
{
    private const int BatchSize = 500;
    private const int MaxSuspects = 5;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(10);

    /// <summary>A view stays in here until it is written.</summary>
    private readonly List<PendingView> _views = [];
    private readonly SemaphoreSlim _writing = new(1);
    private readonly CancellationTokenSource _stopping = new();
    private long _overflow;

    public bool IsFailing { get; private set; }

    public bool Add(PendingView view)
    {
        lock (_views)
        {
            if (_views.Count >= site.Options.QueueCapacity)
            {
                _overflow++;
                return false;
            }

            _views.Add(view);
            return true;
        }
    }

    public void Anonymize(string visitor)
    {
        lock (_views)
        {
            _views.FindAll(view => view.Visitor == visitor).ForEach(view => (view.Visitor, view.IpAddress) = (null, null));
        }
    }

    public void ReportFailure(Exception exception)
    {
        if (!IsFailing)
        {
            logger.ViewsWaiting(exception);
        }

        IsFailing = true;
    }

    public async Task<bool> FlushAsync(CancellationToken cancellation)
    {
        await _writing.WaitAsync(cancellation);
        try
        {
            for (var left = Take(int.MaxValue).Count; left > 0; left -= BatchSize)
            {
                await WriteAsync(Take(BatchSize), cancellation);
            }

            IsFailing = false;
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            ReportFailure(exception);
        }
        finally
        {
            _writing.Release();
            ReportOverflow();
        }

        return !IsFailing;
    }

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
            logger.ViewsDropped(exception, Take(int.MaxValue).Count, "the database did not take them before shutdown");
        }
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _stopping.Cancel();

    private async Task RunAsync()
    {
        while (!_stopping.IsCancellationRequested)
        {
            await FlushAsync(CancellationToken.None);
            await Task.Delay(IsFailing ? RetryDelay : Interval, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private List<PendingView> Take(int count)
    {
        lock (_views)
        {
            return _views[..Math.Min(count, _views.Count)];
        }
    }

    /// <summary>A batch that fails is taken apart, so that a deleted entity or a view that the database refuses costs only itself.</summary>
    /// <returns>Whether a view was counted, which proves that the database can be written.</returns>
    private async Task<bool> WriteAsync(List<PendingView> batch, CancellationToken cancellation)
    {
        var (entities, counted) = (ViewBatch.ByEntity(batch).ToList(), 0);
        try
        {
            counted = await ViewBatch.WriteAsync(site.Database, batch, cancellation);
        }
        catch (UnsavedEntityException) when (entities.Count > 1)
        {
            foreach (var ofOneEntity in entities)
            {
                await WriteAsync(ofOneEntity, cancellation);
            }
        }
        catch (UnsavedEntityException exception)
        {
            logger.ViewsDropped(exception, batch.Count, "their entity is not in the database");
        }
        catch (DbUpdateException) when (batch.Count > 1)
        {
            await WriteEachAsync(batch, cancellation);
        }

        Remove(batch);
        return counted > 0;
    }

    /// <summary>No error tells a bad view from a full disk on every provider. So a view is dropped only if it fails just after another was written.</summary>
    private async Task WriteEachAsync(List<PendingView> batch, CancellationToken cancellation)
    {
        List<PendingView> suspects = [];
        foreach (var view in batch)
        {
            try
            {
                if (await WriteAsync([view], cancellation))
                {
                    await WriteOrDropAsync(suspects, cancellation);
                }
            }
            catch (DbUpdateException)
            {
                suspects.Add(view);
                if (suspects.Count == MaxSuspects || ReferenceEquals(view, batch[^1]))
                {
                    // They wait at the end, so that the next try starts with others.
                    Remove(suspects, requeue: true);
                    throw;
                }
            }
        }

        batch.RemoveAll(view => suspects.Contains(view, ReferenceEqualityComparer.Instance));
    }

    private async Task WriteOrDropAsync(List<PendingView> suspects, CancellationToken cancellation)
    {
        foreach (var suspect in suspects)
        {
            try
            {
                await WriteAsync([suspect], cancellation);
            }
            catch (DbUpdateException exception)
            {
                logger.ViewsDropped(exception, 1, "the database takes other views, but not this one");
                Remove([suspect]);
            }
        }

        suspects.Clear();
    }

    private void Remove(List<PendingView> views, bool requeue = false)
    {
        var done = views.ToHashSet(ReferenceEqualityComparer.Instance);
        lock (_views)
        {
            _views.RemoveAll(done.Contains);
            _views.AddRange(requeue ? views : []);
        }
    }

    private void ReportOverflow()
    {
        lock (_views)
        {
            if (_overflow > 0)
            {
                logger.ViewsDropped(null, _overflow, "the queue was full");
                _overflow = 0;
            }
        }
    }
}
