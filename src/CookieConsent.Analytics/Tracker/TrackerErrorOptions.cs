namespace CookieConsent;

/// <summary>Settings of the tracker's module for errors.</summary>
public sealed class TrackerErrorOptions
{
    /// <summary>Other origins that serve the site's own scripts, such as <c>https://cdn.example.com</c>. None by default.</summary>
    public IList<string> ScriptOrigins { get; } = [];

    internal static bool IsOrigin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" && url.GetLeftPart(UriPartial.Authority) == text;
}
