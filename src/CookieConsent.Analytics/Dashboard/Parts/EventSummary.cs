using System.Text.Json;
using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Reports.Modules;

namespace CookieConsent.Analytics.Dashboard.Parts;

/// <summary>Puts the event of a tracker module into words, for a session's timeline.</summary>
internal static class EventSummary
{
    /// <summary>The words, or <see langword="null"/> if the event has no shape that is known.</summary>
    public static string? Of(AnalyticsEvent step)
    {
        using var json = JsonDocument.Parse(step.Properties ?? "{}");
        var properties = new EventProperties(json.RootElement);
        var took = properties.Number("duration") is { } duration ? $" after {Figures.Milliseconds(duration)}" : "";
        var field = properties.Text("field");
        return (step.Type, properties.Text("action")) switch
        {
            (EventTypes.Error, _) when properties.Source is { } source => $"thrown at {source}",
            (EventTypes.Vital, _) when Vital.Named(step.Name ?? "") is { } vital && properties.Number("value") is { } value =>
                $"{Figures.Vital(vital.Name, value)} ({Rating.Of(vital.Rate(value)).Label.ToLowerInvariant()})",
            (EventTypes.Intent, _) when properties.Text("outcome") is { } outcome => outcome.Replace('_', ' ') + took,
            (EventTypes.Search, "search") => properties.Number("results") switch
            {
                null => "searched",
                0 => "found nothing",
                1 => "found 1 result",
                { } results => $"found {Figures.Count(results)} results",
            },
            (EventTypes.Search, "click") => "opened a result",
            (EventTypes.Search, "suggestion") => "took a suggestion",
            (EventTypes.Impression, "view") => "seen",
            (EventTypes.Impression, "click") => "clicked",
            (EventTypes.Form, "start") => "started",
            (EventTypes.Form, "submit") => "submitted",
            (EventTypes.Form, "field") => $"left {field ?? "a field"}{took}",
            (EventTypes.Form, "abandon") => field is null ? "abandoned" : $"abandoned at {field}",
            _ => null,
        };
    }
}
