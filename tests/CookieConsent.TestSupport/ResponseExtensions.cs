namespace CookieConsent.TestSupport;

public static class ResponseExtensions
{
    /// <summary>The <c>Set-Cookie</c> headers, or those for one name.</summary>
    public static List<string> SetCookies(this HttpResponseMessage response, string? name = null) =>
        response.Headers.TryGetValues("Set-Cookie", out var headers)
            ? [.. headers.Where(header => name is null || header.StartsWith($"{name}=", StringComparison.Ordinal))]
            : [];
}
