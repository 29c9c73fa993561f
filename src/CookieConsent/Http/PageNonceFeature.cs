namespace CookieConsent.Http;

/// <summary>The nonce of the page that markup goes into, where that page came with an earlier response.</summary>
internal sealed record PageNonceFeature(string? Nonce);
