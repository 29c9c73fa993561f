namespace CookieConsent;

/// <summary>Tells where a request comes from. This guards POSTs without an antiforgery token, which would make every page with a banner uncacheable.</summary>
internal static class SameOrigin
{
    /// <summary>
    /// Whether a browser has left out the consent cookie, as on the POST back from a payment or sign-in provider.
    /// Such a request says nothing about the choice, and must not pass for a first visit.
    /// </summary>
    public static bool WithholdsLaxCookies(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] == "cross-site" && !(HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document");

    public static bool Allows(HttpRequest request)
    {
        if (request.Headers["Sec-Fetch-Site"] is { Count: > 0 } site)
        {
            return site == "same-origin" || site == "none";
        }

        // Without either header the client is no browser, and so cannot be tricked by another site.
        if (request.Headers.Origin is not { Count: > 0 } header)
        {
            return true;
        }

        // The scheme is left out, because a proxy that ends TLS changes it.
        return Uri.TryCreate(header.ToString(), UriKind.Absolute, out var origin)
            && origin.Scheme is "https" or "http"
            && (origin.HostNameType == UriHostNameType.Dns ? origin.IdnHost : origin.Host)
                .Equals(Urls.AsciiHost(request.Host), StringComparison.OrdinalIgnoreCase)
            && (request.Host.Port is { } port ? origin.Port == port : origin.IsDefaultPort);
    }
}
