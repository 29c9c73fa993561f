using System.Text.Json;
using CookieConsent.Analytics.Cleaning;
using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Redaction;
using CookieConsent.Analytics.Routing;
using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Writing;
using CookieConsent.Logging;
using CookieConsent.Requests;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Collection;

internal sealed class ServerEvents(
    IOptions<AnalyticsOptions> options,
    CurrentRequest current,
    Collector collector,
    UrlCleaner urls,
    AnalyticsCalendar calendar,
    EventQueue queue,
    BatchWriter writer,
    AnalyticsMetrics metrics,
    ILogger<IAnalytics> logger) : IAnalytics
{
    public bool Track(string name, object? properties = null) => Record(name, properties, () => ForVisitor(name, EventTypes.Custom));

    public bool TrackConversion(string name, object? properties = null) => Record(name, properties, () => ForVisitor(name, EventTypes.Conversion));

    public bool TrackSystem(string name, object? properties = null) => Record(name, properties, () => options.Value is { Collect: true, Events.Enabled: true }
        ? new AnalyticsEvent { Id = EventIds.Next(calendar.Now), Instant = calendar.Now, Type = EventTypes.Custom }
        : null);

    public async Task<bool> FlushAsync(CancellationToken cancellationToken = default) => await writer.StoreAsync([]).WaitAsync(cancellationToken) is not null;

    private AnalyticsEvent? ForVisitor(string name, string type)
    {
        if (current.Context is not { } context)
        {
            logger.EventInvalid(LogText.Safe(name), "There is no request, and so no visitor. Call TrackSystem in a job.");
            return null;
        }

        var page = RequestedPage.Of(context);
        if (collector.Admit(context) is not { } sender || collector.RejectionReason(context, sender, type, page) is not null)
        {
            return null;
        }

        var created = collector.Create(context, sender, type);
        urls.SetPage(created, page);
        return created;
    }

    private bool Record(string name, object? properties, Func<AnalyticsEvent?> create)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        try
        {
            if (create() is not { } created)
            {
                return false;
            }

            created.Name = CleanText.Scrub(name.Trim());
            created.Properties = PropertyCleaner.Clean(JsonSerializer.SerializeToElement(properties, JsonSerializerOptions.Web));
            return queue.Add(created);
        }
        catch (Exception exception) when (exception is InvalidEventException or JsonException or NotSupportedException or ArgumentException)
        {
            metrics.Rejected(1);
            logger.EventInvalid(LogText.Safe(name), exception.Message);
            return false;
        }
        catch (Exception exception)
        {
            logger.RecordingFailed(exception);
            return false;
        }
    }
}
