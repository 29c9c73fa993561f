namespace CookieConsent.Analytics.Cleaning;

/// <summary>How a visitor came to a page.</summary>
/// <param name="Referrer">The URL of the page before.</param>
/// <param name="Query">The query of the link that brought them: that of this page, or of an earlier one that was not recorded.</param>
internal readonly record struct Arrival(string? Referrer, string? Query);
