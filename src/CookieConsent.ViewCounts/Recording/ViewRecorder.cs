using System.Collections.Concurrent;
using CookieConsent.Http;
using CookieConsent.Requests;
using CookieConsent.Tracking.Gate;
using CookieConsent.ViewCounts.Requests;
using CookieConsent.ViewCounts.Settings;
using CookieConsent.ViewCounts.Storage;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace CookieConsent.ViewCounts.Recording;

/// <summary>Decides what may be stored of a view, and writes or queues it.</summary>
internal sealed class ViewRecorder(
    IOptions<ViewCountOptions> options,
    ViewCountCalendar calendar,
    ViewDatabase database,
    CurrentRequest current,
    TrackingGate gate,
    ViewQueue queue,
    MemoryCooldowns cooldowns,
    ILoggerFactory loggers)
{
    private readonly ConcurrentDictionary<ViewTables, bool> _checked = [];

    public async Task<ViewResult> RecordAsync(ViewRequest request, CancellationToken cancellation)
    {
        if (Admit(request) is not var (view, unasked))
        {
            return ViewResult.Skipped;
        }

        if (unasked is not { } hash)
        {
            return await StoreAsync(view, request.IsQueued, cancellation);
        }

        // The cooldown starts ahead of the write, so that parallel requests cannot beat it.
        if (!cooldowns.TryStart(hash, view))
        {
            return ViewResult.CoolingDown;
        }

        var result = ViewResult.Skipped;
        try
        {
            return result = await StoreAsync(view, request.IsQueued, cancellation);
        }
        finally
        {
            if (result == ViewResult.Skipped)
            {
                cooldowns.Cancel(hash, view);
            }
        }
    }

    private async Task<ViewResult> StoreAsync(PendingView view, bool isQueued, CancellationToken cancellation)
    {
        WarnOnceOfCollation(view.Tables);

        // While the database is known to be down, no page waits to find that out again.
        if (!isQueued && !queue.IsFailing(view.Tables))
        {
            try
            {
                return await WriteAsync(view, cancellation) == 1 ? ViewResult.Counted : ViewResult.CoolingDown;
            }
            catch (Exception exception) when (exception is not UnsavedEntityException && !cancellation.IsCancellationRequested)
            {
                queue.ReportFailure(view.Tables, exception);
            }
        }

        return queue.Add(view) ? ViewResult.Queued : ViewResult.Skipped;
    }

    /// <summary>
    /// A write that is given up rolls back, unless it is committing already. Then the queue finds its row, and adds none.
    /// </summary>
    private async Task<int> WriteAsync(PendingView view, CancellationToken cancellation)
    {
        // It has no timer, so it needs no disposing, which would cut off the cancelling below.
        var givenUp = new CancellationTokenSource();
        var (token, timeout) = (givenUp.Token, options.Value.WriteTimeout);
        try
        {
            return await Deadline.WaitAsync(
                () => ViewBatch.WriteAsync(database, [view], token), timeout, nameof(ViewCountOptions.WriteTimeout), cancellation);
        }
        catch
        {
            // Not awaited: a provider cancels a command over a new connection, which can hang as well.
            _ = givenUp.CancelAsync();
            throw;
        }
    }

    private void WarnOnceOfCollation(ViewTables tables)
    {
        if (_checked.TryAdd(tables, true) && database.Read(tables.FindCollationMismatch) is { } mismatch)
        {
            loggers.CreateLogger(RecordingLog.Category).CollationDiffers(tables.EntityType.ClrType.Name, mismatch.Name);
        }
    }

    /// <returns>The view, and the hash of its cooldown if that is kept in memory. None if no person is looking.</returns>
    private (PendingView View, ulong? Unasked)? Admit(ViewRequest request)
    {
        var context = current.Context;
        var isVouchedFor = request.Visitor is not null;
        var decision = context is null
            ? TrackingDecision.NotAsked
            : gate.Check(context, ViewCountConsent.Service, knownPerson: isVouchedFor);
        if (decision == TrackingDecision.NotAPerson)
        {
            return null;
        }

        var now = calendar.Now;
        var view = new PendingView(request.Tables, request.Key!, request.Collection, now, request.Cooldown?.From(now));
        if (decision == TrackingDecision.Granted || (decision == TrackingDecision.NotAsked && isVouchedFor))
        {
            view.Visitor = request.Visitor ?? gate.VisitorOf(context!);
            view.IpAddress = request.IpAddress ?? (options.Value.StoreIpAddress && context is not null ? ClientAddress.Of(context) : null);
        }

        var isUnasked = decision == TrackingDecision.NotAsked && !isVouchedFor && context is not null;
        return (view, isUnasked ? cooldowns.HashOf(context!, view) : null);
    }
}
