using CookieConsent.Analytics.Storage;

namespace CookieConsent.Analytics.Problems;

/// <summary>
/// Notices on any engine that the store was emptied, swapped or set back to a backup. An hour's count of changes only ever grows,
/// even when its events are deleted, so one that shrinks comes from another database.
/// </summary>
internal sealed class ReplacementWatch(IAnalyticsStore store, ProblemBoard board)
{
    private const int WatchedHours = 48;

    private Dictionary<long, long> _known = [];

    public void Raise() => board.Raise(
        ProblemKind.StoreReplaced,
        $"While the app ran, {store.Description} lost what it held. New events are stored in what is there now. "
            + "If nobody meant this, stop the app and restore a backup, and keep the database out of what a deployment replaces.");

    public async Task CheckAsync(CancellationToken cancellation)
    {
        var found = await store.ReadChangesAsync(_known.Keys.DefaultIfEmpty().Min(), EventColumns.HourOf(long.MaxValue), cancellation);
        if (_known.Any(hour => found.GetValueOrDefault(hour.Key) < hour.Value))
        {
            Raise();
        }

        _known = found.OrderByDescending(hour => hour.Key).Take(WatchedHours).ToDictionary();
    }
}
