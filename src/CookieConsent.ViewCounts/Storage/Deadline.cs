namespace CookieConsent.ViewCounts.Storage;

/// <summary>Keeps a page from waiting for a database that hangs, or for the retries of its provider.</summary>
internal static class Deadline
{
    /// <summary>Stops waiting, but not the work. That has a thread of its own, because SQLite blocks while it waits for a lock.</summary>
    /// <exception cref="TimeoutException">The time is up. The message names the setting.</exception>
    public static async Task<T> WaitAsync<T>(Func<Task<T>> work, TimeSpan timeout, string setting, CancellationToken cancellation)
    {
        var running = Task.Run(work, cancellation);
        await ((Task)running).WaitAsync(timeout, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (running.IsCompleted)
        {
            return await running;
        }

        // Nobody is left to hear of a later failure, and it must not surface as an unobserved exception.
        _ = running.ContinueWith(task => task.Exception, TaskScheduler.Default);
        cancellation.ThrowIfCancellationRequested();
        throw new TimeoutException($"The database did not answer within {timeout}, the {setting} of view counts.");
    }
}
