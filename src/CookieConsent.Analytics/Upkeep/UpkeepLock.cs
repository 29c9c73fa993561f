using CookieConsent.Analytics.Storage;

namespace CookieConsent.Analytics.Upkeep;

/// <summary>Runs work under the store's lock. If the lock is lost, the work is cancelled and fails.</summary>
internal static class UpkeepLock
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Does nothing while another instance has the lock.</summary>
    public static async Task TryRunLockedAsync(
        this IAnalyticsStore store, Func<CancellationToken, Task> work, CancellationToken cancellation)
    {
        if (await store.TryLockAsync(cancellation) is { } held)
        {
            await RunAndReleaseAsync(held, work, cancellation);
        }
    }

    /// <summary>Waits for the lock. For work that somebody asked for, which cannot be left to the next pass.</summary>
    public static async Task<T> RunLockedAsync<T>(
        this IAnalyticsStore store, Action<string> progress, Func<CancellationToken, Task<T>> work, CancellationToken cancellation)
    {
        T result = default!;
        var held = await store.WaitForLockAsync(progress, cancellation);
        await RunAndReleaseAsync(held, async locked => result = await work(locked), cancellation);
        return result;
    }

    public static async Task<IAsyncDisposable> WaitForLockAsync(
        this IAnalyticsStore store, Action<string> progress, CancellationToken cancellation)
    {
        var held = await store.TryLockAsync(cancellation);
        if (held is null)
        {
            progress("Waiting for upkeep that is running elsewhere");
        }

        while (held is null)
        {
            await Task.Delay(PollInterval, cancellation);
            held = await store.TryLockAsync(cancellation);
        }

        return held;
    }

    private static async Task RunAndReleaseAsync(IAsyncDisposable held, Func<CancellationToken, Task> work, CancellationToken cancellation)
    {
        await using (held)
        {
            var lost = (held as IRemoteLock)?.Lost ?? CancellationToken.None;
            using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lost);
            try
            {
                await work(either.Token);
                lost.ThrowIfCancellationRequested();
            }
            catch (Exception exception) when (lost.IsCancellationRequested && !cancellation.IsCancellationRequested)
            {
                throw new InvalidOperationException(
                    "The upkeep lock was lost, so the work was stopped. It is safe to repeat. "
                        + "If this happens often, look for what ends or holds up connections to the database.",
                    exception);
            }
        }
    }
}
