using System.Globalization;
using Microsoft.Net.Http.Headers;

namespace CookieConsent;

/// <summary>Reads and writes <c>Set-Cookie</c> by hand, because the framework refuses names that browsers accept.</summary>
internal static class SetCookieHeader
{
    /// <summary>Whether a browser would remove the cookie. As there, the last <c>Max-Age</c> wins over any <c>Expires</c>.</summary>
    public static bool IsDeletion(string header)
    {
        bool? byMaxAge = null;
        var byExpires = false;
        foreach (var part in header.Split(';').Skip(1))
        {
            var attribute = RawCookie.First(part);
            if (attribute.Name.Equals("max-age", StringComparison.OrdinalIgnoreCase)
                && double.TryParse(attribute.Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var seconds))
            {
                byMaxAge = seconds <= 0;
            }
            else if (attribute.Name.Equals("expires", StringComparison.OrdinalIgnoreCase))
            {
                // It is the browser's clock that counts, and the system's is closer to that than any that the app injects.
                byExpires = HeaderUtilities.TryParseDate(attribute.Value.ToString().Replace('-', ' '), out var date) && date <= DateTimeOffset.UtcNow;
            }
        }

        return byMaxAge ?? byExpires;
    }

    public static string Deletion(string name, string? domain, string path, bool secure) =>
        $"{name}=; expires=Thu, 01 Jan 1970 00:00:00 GMT{(domain is null ? "" : $"; domain={domain}")}; path={path}{(secure ? "; secure" : "")}";
}
