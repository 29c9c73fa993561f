using CookieConsent.ViewCounts.Storage;
using Microsoft.EntityFrameworkCore;

namespace CookieConsent.ViewCounts.Recording;

/// <summary>Writes views in one transaction.</summary>
internal static class ViewBatch
{
    private const int Attempts = 4;

    /// <returns>How many were counted. The others were cooling down.</returns>
    public static async Task<int> WriteAsync(ViewDatabase database, IReadOnlyList<PendingView> views, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await database.InTransactionOnceAsync(db => WriteAsync(db, views, cancellation), cancellation);
            }
            catch (DbUpdateException) when (attempt < Attempts)
            {
                // Two first views of an entity both tried to add its totals. The loser finds them there now.
            }
        }
    }

    /// <summary>In one order for all instances, so that two batches never wait for each other's rows.</summary>
    public static IEnumerable<List<PendingView>> ByEntity(IEnumerable<PendingView> views) => views
        .GroupBy(view => (view.Tables, view.Key))
        .OrderBy(group => $"{group.Key.Tables.EntityType.Name} {group.Key.Key}", StringComparer.Ordinal)
        .Select(group => group.ToList());

    private static async Task<int> WriteAsync(DbContext db, IReadOnlyList<PendingView> views, CancellationToken cancellation)
    {
        List<(PendingView View, long RowId)> counted = [];
        foreach (var ofOneEntity in ByEntity(views))
        {
            counted.AddRange(await ofOneEntity[0].Tables.Writer.WriteAsync(db, ofOneEntity, cancellation));
        }

        // Only the commit follows. Until it ends this write holds the locks, so any other write of these views will see the ids.
        cancellation.ThrowIfCancellationRequested();
        counted.ForEach(row => row.View.RowId = row.RowId);
        return counted.Count;
    }
}
