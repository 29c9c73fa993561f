using System.Text.Json;
using CookieConsent.Analytics.Events;

namespace CookieConsent.Analytics.Rollups;

/// <summary>What an event means for the figures. The numbers are stored in roll-ups.</summary>
internal enum EventKind : byte
{
    PageView = 0,
    Click = 1,

    /// <summary>A custom event or a conversion.</summary>
    Named = 2,

    /// <summary>Something else that the visitor did, such as a search.</summary>
    OtherActivity = 3,

    // The rest happen without the visitor doing anything, so they neither start a session nor keep one alive.
    ErrorPage = 4,
    Passive = 5,
    Choice = 6,
}

internal static class EventKinds
{
    public static EventKind Of(AnalyticsEvent source) => source.Type switch
    {
        EventTypes.PageView => source.Status >= 400 ? EventKind.ErrorPage : EventKind.PageView,
        EventTypes.Click => EventKind.Click,
        EventTypes.Custom or EventTypes.Conversion => EventKind.Named,
        EventTypes.Search or EventTypes.Intent or EventTypes.Form or EventTypes.Play => EventKind.OtherActivity,
        EventTypes.Choice => EventKind.Choice,
        _ => EventKind.Passive,
    };

    public static bool IsActivity(this EventKind kind) => kind <= EventKind.OtherActivity;

    /// <summary>Whether a visitor did it. An app marks what happens by itself with the property <c>passive</c>.</summary>
    public static bool IsActivity(AnalyticsEvent source) => source.Visitor is not null && Of(source).IsActivity() && !IsPassive(source);

    private static bool IsPassive(AnalyticsEvent source) =>
        source.Type != EventTypes.PageView && source.Properties?.Contains("\"passive\":true", StringComparison.Ordinal) == true
        && JsonElement.Parse(source.Properties).TryGetProperty("passive", out var mark) && mark.ValueKind == JsonValueKind.True;
}
