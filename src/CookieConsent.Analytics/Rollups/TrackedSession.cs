using System.Text.Json;
using System.Text.RegularExpressions;
using CookieConsent.Analytics.Events;

namespace CookieConsent.Analytics.Rollups;

/// <summary>What the tracker's <c>session</c> events say about a session. Without that module, nothing is known.</summary>
internal readonly partial record struct TrackedSession(string? VisitorType, string? Screen, int? EngagedSeconds)
{
    public const string New = "new";
    public const string Returning = "returning";

    /// <summary>Any client can send a number, and one must not decide the mean.</summary>
    private const int MaxSeconds = (int)TimeSpan.SecondsPerDay;

    [GeneratedRegex(@"^[0-9]{1,5}x[0-9]{1,5}\z")]
    private static partial Regex ScreenSize { get; }

    public static TrackedSession Of(List<AnalyticsEvent> run)
    {
        var session = default(TrackedSession);
        foreach (var source in run)
        {
            if (source is { Type: EventTypes.Session, Properties: { } text })
            {
                using var json = JsonDocument.Parse(text);
                session = session.With(source.Name, new EventProperties(json.RootElement));
            }
        }

        return session;
    }

    /// <summary>Each stay on a page has a start and an end.</summary>
    private TrackedSession With(string? name, EventProperties properties) => name switch
    {
        "start" => this with
        {
            VisitorType = properties.Text("reason") == "first_visit" ? New : VisitorType ?? Returning,
            Screen = Screen ?? (properties.Text("screen") is { } size && ScreenSize.IsMatch(size) ? size : null),
        },
        "end" when properties.Number("engagedSeconds") is { } seconds =>
            this with { EngagedSeconds = (int)Math.Min(MaxSeconds, (EngagedSeconds ?? 0) + seconds) },
        _ => this,
    };
}
