using CookieConsent.Http;
using CookieConsent.Requests;
using CookieConsent.Tracking.Gate;
using CookieConsent.ViewCounts.Requests;
using CookieConsent.ViewCounts.Settings;
using CookieConsent.ViewCounts.Storage;
using Microsoft.Extensions.Options;

namespace CookieConsent.ViewCounts.Recording;

/// <summary>Decides what may be stored of a view, and writes or queues it.</summary>
internal sealed class ViewRecorder(
    IOptions<ViewCountOptions> options,
    ViewCountCalendar calendar,
    ViewDatabase database,
    CurrentRequest current,
    TrackingGate gate,
    ViewQueue queue)
{
    public async Task<ViewResult> RecordAsync(ViewRequest request, CancellationToken cancellation)
    {
        if (Admit(request) is not { } view)
        {
            return ViewResult.Skipped;
        }

        // While the database is known to be down, no page waits to find that out again.
        if (!request.IsQueued && !queue.IsFailing)
        {
            try
            {
                return await ViewBatch.WriteAsync(database, [view], cancellation) == 1 ? ViewResult.Counted : ViewResult.CoolingDown;
            }
            catch (Exception exception) when (exception is not UnsavedEntityException && !cancellation.IsCancellationRequested)
            {
                queue.ReportFailure(exception);
            }
        }

        return queue.Add(view) ? ViewResult.Queued : ViewResult.Skipped;
    }

    private PendingView? Admit(ViewRequest request)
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

        return view;
    }
}
