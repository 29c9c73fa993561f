using System.Globalization;
using System.Text.Json;

namespace CookieConsent.Analytics.Events;

/// <summary>An event's properties. Any client can send them, so one that is missing or of the wrong type reads as none.</summary>
internal readonly struct EventProperties(JsonElement properties)
{
    private const double MaxNumber = 1e9;

    /// <summary>An error's script, with its line if that is known.</summary>
    public string? Source => (Text("source"), Number("line")) switch
    {
        ({ } source, > 0 and var line) => string.Create(CultureInfo.InvariantCulture, $"{source}:{line:0}"),
        var (source, _) => source,
    };

    public string? Text(string name) => Find(name, JsonValueKind.String)?.GetString() is { Length: > 0 } text ? text : null;

    /// <summary>A count, a duration or a score, none of which can be negative.</summary>
    public double? Number(string name) =>
        Find(name, JsonValueKind.Number) is { } value && value.TryGetDouble(out var number) && number is >= 0 and <= MaxNumber ? number : null;

    /// <summary>A text or a number inside an object, as text.</summary>
    public string? Scalar(string outer, string name)
    {
        var inner = new EventProperties(Find(outer, JsonValueKind.Object) ?? default);
        return inner.Text(name) ?? inner.Find(name, JsonValueKind.Number)?.GetRawText();
    }

    private JsonElement? Find(string name, JsonValueKind kind) =>
        properties.ValueKind == JsonValueKind.Object && properties.TryGetProperty(name, out var value) && value.ValueKind == kind ? value : null;
}
