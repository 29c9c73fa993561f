namespace CookieConsent;

/// <summary>Guards POSTs without an antiforgery token, which would make every page with a banner uncacheable.</summary>
internal static class SameOrigin
{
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
                .Equals(new HostString(request.Host.Host).ToUriComponent(), StringComparison.OrdinalIgnoreCase)
            && (request.Host.Port is { } port ? origin.Port == port : origin.IsDefaultPort);
    }
}
