using System.Globalization;
using System.Text;
using CookieConsent.Analytics.Storage;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Collection;

/// <summary>
/// Keeps the minute in which a browser last sent events, for <c>analytics check</c>. The events cannot tell it, since the server
/// records the same types.
/// </summary>
internal sealed class LastBrowserEvent(IAnalyticsStore store, TimeProvider time, ILogger<IAnalytics> logger)
{
    private const string Kind = "last-event";
    private const string Key = "browser";

    /// <summary>The browser is waiting to hear that its events are stored.</summary>
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(1);

    private long _notedSecond;

    /// <summary>Writes at most once a minute, and never throws.</summary>
    public async Task NoteAsync()
    {
        var second = time.GetUtcNow().ToUnixTimeSeconds() / 60 * 60;
        if (Interlocked.Exchange(ref _notedSecond, second) == second)
        {
            return;
        }

        try
        {
            var content = Encoding.ASCII.GetBytes(second.ToString(CultureInfo.InvariantCulture));

            // SQLite waits for its lock without yielding.
            await Task.Run(() => store.WriteDocumentAsync(Kind, Key, content, CancellationToken.None)).WaitAsync(Deadline);
        }
        catch (Exception exception)
        {
            logger.LastEventNotNoted(exception);
        }
    }

    public async Task<DateTimeOffset?> ReadAsync(CancellationToken cancellation) =>
        await store.ReadDocumentsAsync(Kind, KeyRange.Only(Key), cancellation) is [var stored]
            ? DateTimeOffset.FromUnixTimeSeconds(long.Parse(stored.Content, CultureInfo.InvariantCulture))
            : null;
}
