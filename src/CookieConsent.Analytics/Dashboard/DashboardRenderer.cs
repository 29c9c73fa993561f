namespace CookieConsent;

/// <summary>The frame of the dashboard, with either a report or the reason why there is none.</summary>
internal sealed record DashboardModel(DashboardLinks Links, string? Nonce, bool IsEmbedded)
{
    public int Status { get; init; } = StatusCodes.Status200OK;

    public string? Error { get; init; }

    public DashboardReport? Report { get; init; }

    /// <summary>The model of the current tab's view.</summary>
    public object? Content { get; init; }

    public int VisitorsNow { get; init; }
}

/// <summary>Renders the dashboard as a page of its own, or as a part of the app's page. The caller has checked the policy.</summary>
internal static class DashboardRenderer
{
    private const string Views = "/Views/Shared/Analytics";

    public static async Task ServeAsync(HttpContext context)
    {
        var model = await LoadAsync(context, isEmbedded: false);
        var html = await RenderAsync(context, "Page", model);
        context.Response.StatusCode = model.Status;
        context.Response.ContentType = "text/html; charset=utf-8";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        await context.Response.WriteAsync(html, context.RequestAborted);
    }

    public static async Task<string> EmbedAsync(HttpContext context) => await RenderAsync(context, "Embedded", await LoadAsync(context, isEmbedded: true));

    private static Task<string> RenderAsync(HttpContext context, string view, DashboardModel model) =>
        context.RequestServices.GetRequiredService<ViewRenderer>().RenderAsync(context, $"{Views}/{view}.cshtml", model);

    private static async Task<DashboardModel> LoadAsync(HttpContext context, bool isEmbedded)
    {
        var request = RequestConsent.Of(context);
        var site = context.RequestServices.GetService<DashboardSite>();
        if (site?.RoutePath is null)
        {
            throw new InvalidOperationException("The dashboard's routes are not mapped. Call AddAnalytics() and app.MapAnalyticsDashboard().");
        }

        var model = new DashboardModel(new DashboardLinks(context.Request, site), PageLinks.NonceOf(request), isEmbedded);
        try
        {
            var report = await DashboardReport.LoadAsync(context, site, model.Links);
            return model with
            {
                Report = report,
                Content = await report.Tab.LoadAsync(report),
                VisitorsNow = await report.Reports.GetCurrentVisitorsAsync(context.RequestAborted),
            };
        }
        catch (BadHttpRequestException exception)
        {
            return model with { Status = exception.StatusCode, Error = exception.Message };
        }
        catch (Exception exception) when (!context.RequestAborted.IsCancellationRequested)
        {
            request.Site.Logger.ReportFailed(exception);
            return model with { Status = StatusCodes.Status503ServiceUnavailable, Error = DashboardLog.Unreadable };
        }
    }
}
