using System.Runtime.ExceptionServices;
using CookieConsent.ViewCounts.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace CookieConsent.ViewCounts.Recording;

/// <summary>
/// One try at writing the queued views of one entity type. A batch that fails is taken apart, so that a deleted entity or a view that
/// the database refuses costs only itself. No error tells such a view from a full disk on every provider, so it is dropped only if it
/// fails right after another view was written.
/// </summary>
internal sealed class QueuePass(ViewDatabase database, ILogger logger, CancellationToken cancellation)
{
    private const int BatchSize = 500;

    /// <summary>After this many in a row it looks like an outage. The next pass goes on with the views behind them.</summary>
    private const int MaxNewSuspects = 5;

    private readonly List<PendingView> _suspects = [];

    /// <summary>Marks the views as done, and throws unless all of them are.</summary>
    public async Task RunAsync(List<PendingView> views, Action afterBatch)
    {
        Exception? refusal = null;
        foreach (var batch in views.Chunk(BatchSize))
        {
            try
            {
                await WriteAndJudgeAsync(batch);
            }
            catch (DbUpdateException exception)
            {
                refusal = exception;
                await WriteEachAsync(batch);
            }

            afterBatch();
        }

        if (_suspects.Count > 0)
        {
            ExceptionDispatchInfo.Throw(refusal!);
        }
    }

    private async Task WriteEachAsync(PendingView[] batch)
    {
        var inARow = 0;
        foreach (var view in batch.Where(view => !view.IsDone))
        {
            try
            {
                if (!view.IsSuspect)
                {
                    await WriteAndJudgeAsync([view]);
                    inARow = 0;
                    continue;
                }
            }
            catch (DbUpdateException)
            {
                view.IsSuspect = true;
                if (++inARow == MaxNewSuspects)
                {
                    throw;
                }
            }

            _suspects.Add(view);
        }
    }

    private async Task WriteAndJudgeAsync(PendingView[] views)
    {
        if (await WriteAsync(views) == 0 || _suspects.Count == 0)
        {
            return;
        }

        // A view without a visitor gets through even while the table of visitors is missing, which is no fault of the suspects.
        await database.InTransactionOnceAsync(
            async db =>
            {
                await views[0].Tables.Writer.CheckTablesAsync(db, cancellation);
                return true;
            },
            cancellation);

        foreach (var suspect in _suspects)
        {
            try
            {
                await WriteAsync([suspect]);
            }
            catch (DbUpdateException exception)
            {
                logger.ViewsDropped(exception, 1, "the database takes other views, but not this one");
                suspect.IsDone = true;
            }
        }

        _suspects.Clear();
    }

    /// <returns>How many were counted.</returns>
    private async Task<int> WriteAsync(IReadOnlyList<PendingView> views, bool isOneEntity = false)
    {
        var counted = 0;
        try
        {
            counted = await ViewBatch.WriteAsync(database, views, cancellation);
        }
        catch (UnsavedEntityException) when (!isOneEntity)
        {
            foreach (var ofOneEntity in ViewBatch.ByEntity(views))
            {
                counted += await WriteAsync(ofOneEntity, isOneEntity: true);
            }
        }
        catch (UnsavedEntityException exception)
        {
            logger.ViewsDropped(exception, views.Count, "their entity is not in the database");
        }

        foreach (var view in views)
        {
            view.IsDone = true;
        }

        return counted;
    }
}
