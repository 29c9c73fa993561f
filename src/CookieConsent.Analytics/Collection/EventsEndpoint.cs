using System.Text.Json;
using CookieConsent.Analytics.Cleaning;
using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Writing;
using CookieConsent.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Collection;

/// <summary><c>POST events</c>: takes a browser's batch, and answers 202 once it is stored.</summary>
internal sealed class EventsEndpoint(
    IOptions<AnalyticsOptions> options,
    Collector collector,
    UrlCleaner urls,
    BatchWriter writer,
    AnalyticsMetrics metrics,
    LastBrowserEvent lastEvent)
{
    /// <summary>Far past our own limit, so that an event that is too deep is refused alone and not with its batch.</summary>
    private static readonly JsonDocumentOptions Parsing = new() { MaxDepth = 1000 };

    private readonly PostGuard _guard = new("Events", options.Value.RequestsPerMinute);
    private readonly BatchOrder _order = new();

    public Task HandleAsync(HttpContext context) => _guard.RunAsync(context, ReceiveAsync);

    private static JsonDocument Parse(ReadOnlyMemory<byte> body)
    {
        try
        {
            return JsonDocument.Parse(body.Span.StartsWith("\uFEFF"u8) ? body[3..] : body, Parsing);
        }
        catch (JsonException exception)
        {
            throw new BadHttpRequestException($"The JSON is malformed: {exception.Message}", exception);
        }
    }

    private async Task ReceiveAsync(HttpContext context)
    {
        var body = await LimitedBody.ReadAsync(context.Request, EventLimits.BodyBytes);
        if (collector.Admit(context) is not { } sender)
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return;
        }

        var batch = new PostedBatch(context, sender, collector, urls, _order);
        using (var json = Parse(body))
        {
            batch.Read(json.RootElement);
        }

        if (sender.IsAnonymous && batch.Events.Count == 0)
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return;
        }

        metrics.Rejected(batch.Rejected.Count);
        if ((batch.Events.Count == 0 ? [] : await writer.StoreAsync([.. batch.Events, .. batch.Retractions])) is not { } refused)
        {
            await Problem.WriteAsync(context, StatusCodes.Status503ServiceUnavailable, "The analytics store is unavailable.", TimeSpan.FromSeconds(5));
            return;
        }

        batch.Reject(refused, "The store could not hold this event.");
        var accepted = batch.Events.Count - refused.Count(batch.Events.Contains);
        if (accepted > 0)
        {
            await lastEvent.NoteAsync();
        }

        await WriteAsync(context.Response, new Receipt(accepted, batch.Rejected));
    }

    /// <summary>With its length known, the answer leaves in one packet instead of two chunks.</summary>
    private static Task WriteAsync(HttpResponse response, Receipt receipt)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(receipt, JsonSerializerOptions.Web);
        (response.StatusCode, response.ContentType, response.ContentLength) = (StatusCodes.Status202Accepted, "application/json; charset=utf-8", body.Length);
        return response.Body.WriteAsync(body).AsTask();
    }

    private sealed record Receipt(int Accepted, List<Rejection> Rejected);
}
