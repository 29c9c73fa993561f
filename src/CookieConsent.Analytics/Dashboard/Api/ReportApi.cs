using System.Text.Json;
using CookieConsent.Analytics.Dashboard.Requests;
using CookieConsent.Http;
using CookieConsent.Logging;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Dashboard.Api;

/// <summary>The reports as JSON, under <c>api/</c>.</summary>
internal sealed class ReportApi(DashboardAccess access, AnalyticsReports reports, CsvExport csv, ILoggerFactory loggers)
{
    private const int DefaultRows = 25;
    private const int MaxRows = 1000;

    private delegate Task<object> Report(AnalyticsReports reports, ReportParameters parameters, HttpContext context);

    public static void Map(IEndpointRouteBuilder api)
    {
        void MapReport(string route, Report report) =>
            api.MapGet(route, Endpoint((handler, context) => handler.WriteJsonAsync(context, report)));

        void MapRows<TRow>(string route, Func<AnalyticsReports, ReportQuery, CancellationToken, Task<IReadOnlyList<TRow>>> read) =>
            MapReport(route, async (reports, parameters, context) =>
            {
                var limit = Limit(parameters, MaxRows);
                var rows = await read(reports, parameters.ReadQuery(), context.RequestAborted);
                return new { Total = rows.Count, Rows = rows.Take(limit) };
            });

        MapReport("stats", StatsAsync);
        MapReport("page", (reports, parameters, context) =>
            parameters["path"] is null ? throw parameters.Bad("path", "a page's path") : StatsAsync(reports, parameters, context));
        MapReport("visitors", VisitorsAsync);
        MapReport("sessions/{id}", SessionAsync);
        MapReport("properties", PropertiesAsync);
        MapReport("funnel", FunnelAsync);
        MapReport("consent", async (reports, parameters, context) => await reports.GetConsentAsync(parameters.ReadQuery(), context.RequestAborted));
        MapReport("now", async (reports, _, context) => new { Visitors = await reports.GetCurrentVisitorsAsync(context.RequestAborted) });
        MapRows("errors", (reports, query, cancellation) => reports.GetErrorsAsync(query, cancellation));
        MapRows("performance", (reports, query, cancellation) => reports.GetPerformanceAsync(query, cancellation));
        MapRows("intents", (reports, query, cancellation) => reports.GetIntentsAsync(query, cancellation));
        MapRows("searches", (reports, query, cancellation) => reports.GetSearchesAsync(query, cancellation));
        MapRows("impressions", (reports, query, cancellation) => reports.GetImpressionsAsync(query, cancellation));
        MapRows("forms", (reports, query, cancellation) => reports.GetFormsAsync(query, cancellation));
        MapRows("plays", (reports, query, cancellation) => reports.GetPlaysAsync(query, cancellation));
        MapRows("toasts", (reports, query, cancellation) => reports.GetToastsAsync(query, cancellation));
        api.MapGet("export", Endpoint((handler, context) => handler.WriteCsvAsync(context)));
    }

    /// <summary>Makes the endpoint for a method of this class, which has one instance for each request.</summary>
    private static RequestDelegate Endpoint(Func<ReportApi, HttpContext, Task> method) =>
        context => method(context.RequestServices.GetRequiredService<ReportApi>(), context);

    private Task WriteJsonAsync(HttpContext context, Report report) => RespondAsync(context, async () =>
    {
        var result = await report(reports, new ReportParameters(context.Request.Query, reports.Today), context);
        await context.Response.WriteAsJsonAsync(result, JsonSerializerOptions.Web, context.RequestAborted);
    });

    private Task WriteCsvAsync(HttpContext context) => RespondAsync(context, () => csv.WriteAsync(context));

    private Task RespondAsync(HttpContext context, Func<Task> answer) =>
        access.RunAsync(context, _ => OrUnavailableAsync(context, answer));

    private async Task OrUnavailableAsync(HttpContext context, Func<Task> answer)
    {
        try
        {
            await answer();
        }
        catch (Exception exception)
            when (exception is not BadHttpRequestException && !context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            loggers.CreateLogger(ConsentLog.Category).ReportFailed(exception);
            context.Response.Headers.ContentDisposition = default;
            await Problem.WriteAsync(context, StatusCodes.Status503ServiceUnavailable, DashboardLog.Unreadable, TimeSpan.FromSeconds(5));
        }
    }

    private static int Limit(ReportParameters parameters, int fallback) =>
        (parameters.Number("limit") ?? fallback) is >= 1 and <= MaxRows and var limit ? limit : throw parameters.Bad("limit", $"from 1 to {MaxRows}");

    private static async Task<object> StatsAsync(AnalyticsReports reports, ReportParameters parameters, HttpContext context)
    {
        var (limit, query) = (Limit(parameters, DefaultRows), parameters.ReadQuery());
        var stats = await reports.GetStatsAsync(query, context.RequestAborted);
        return new
        {
            stats.Totals,
            stats.Previous,
            query.Start,
            query.End,
            stats.Trend,
            stats.Conversions,
            stats.ConsentShare,
            Breakdowns = Enum.GetValues<ReportDimension>().Where(dimension => dimension != ReportDimension.User).ToDictionary(
                dimension => JsonNamingPolicy.CamelCase.ConvertName(dimension.ToString()), dimension => stats.Breakdown(dimension).Take(limit)),
        };
    }

    private static async Task<object> VisitorsAsync(AnalyticsReports reports, ReportParameters parameters, HttpContext context)
    {
        var paging = parameters.ReadPaging();
        var list = await reports.GetSessionsAsync(parameters.ReadQuery(), paging, context.RequestAborted);
        return new { list.Total, paging.Page, paging.PageSize, list.Sessions };
    }

    private static async Task<object> SessionAsync(AnalyticsReports reports, ReportParameters parameters, HttpContext context) =>
        await reports.GetSessionAsync((string)context.GetRouteValue("id")!, context.RequestAborted)
        ?? throw new BadHttpRequestException("No session has this id.", StatusCodes.Status404NotFound);

    private static async Task<object> PropertiesAsync(AnalyticsReports reports, ReportParameters parameters, HttpContext context) =>
        await reports.GetPropertiesAsync(parameters.ReadQuery(), parameters.ReadEvent(), context.RequestAborted);

    private static async Task<object> FunnelAsync(AnalyticsReports reports, ReportParameters parameters, HttpContext context) =>
        parameters.ReadSteps() is { Length: > 0 } steps
            ? await reports.GetFunnelAsync(parameters.ReadQuery(), steps, context.RequestAborted)
            : throw parameters.Bad("step", "given for each step, as a path or an event's name");
}
