namespace CookieConsent;

/// <summary>Decides what may be stored of a view, and writes or queues it.</summary>
internal sealed class ViewRecorder(ViewCountSite site, IHttpContextAccessor accessor, TrackingGate gate, ViewQueue queue)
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
                return await ViewBatch.WriteAsync(site.Database, [view], cancellation) == 1 ? ViewResult.Counted : ViewResult.CoolingDown;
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
        var context = accessor.HttpContext;
        var isVouchedFor = request.Visitor is not null;
        var clearance = context is null ? Clearance.NotAsked : gate.Check(context, ViewCountSite.Service, knownPerson: isVouchedFor);
        if (clearance == Clearance.NotAPerson)
        {
            return null;
        }

        var now = site.Calendar.Now;
        var view = new PendingView(request.Tables, request.Key!, request.Collection, now, request.Cooldown?.From(now));
        if (clearance == Clearance.Granted || (clearance == Clearance.NotAsked && isVouchedFor))
        {
            view.Visitor = request.Visitor ?? gate.VisitorOf(context!);
            view.IpAddress = request.IpAddress ?? (site.Options.StoreIpAddress && context is not null ? ClientAddress.Of(context) : null);
        }

        return view;
    }
}
