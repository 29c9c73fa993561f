using System.Security.Cryptography;
using System.Text.Json;
using CookieConsent.Logging;
using CookieConsent.Requests;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Net.Http.Headers;

namespace CookieConsent.Circuits;

/// <summary>
/// A circuit sees no request after its first, and a script cannot read a cookie such as the visitor's id. So the page fetches an
/// encrypted copy of a request, and hands that to its circuit, which may run on another instance.
/// </summary>
internal sealed class CircuitTickets(IDataProtectionProvider protection, ConsentLog log)
{
    /// <summary>For the headers, and again for the cookies. SignalR closes a connection on a message of 32 KB.</summary>
    private const int MaxLength = 7000;

    private readonly ITimeLimitedDataProtector _protector = protection.CreateProtector(
        "CookieConsent.Circuit").ToTimeLimitedDataProtector();

    public string Write(ConsentFeature consent)
    {
        var (site, request) = (consent.Site, RequestCopy.Of(consent.Context));
        var headers = request.Headers.Where(header => !header.Key.Equals(HeaderNames.Authorization, StringComparison.OrdinalIgnoreCase));
        var cookies = request.Cookies.Where(cookie => RequestCopy.FollowsChoice(site, cookie)).OrderBy(cookie => cookie.Length)
            .OrderByDescending(cookie => RequestCopy.NameOf(cookie) == site.Options.CookieName);
        var ticket = request with
        {
            Headers = WithinLimit(headers.OrderBy(header => header.Value.Length)).ToDictionary(),
            Cookies = [.. WithinLimit(cookies)],
        };

        return _protector.Protect(JsonSerializer.Serialize(ticket), TimeSpan.FromMinutes(10));
    }

    public RequestCopy? Read(string ticket)
    {
        try
        {
            return JsonSerializer.Deserialize<RequestCopy>(_protector.Unprotect(ticket));
        }
        catch (CryptographicException)
        {
            log.CircuitTicketUnreadable();
            return null;
        }
    }

    private static IEnumerable<T> WithinLimit<T>(IEnumerable<T> items)
    {
        var length = 0;
        return items.TakeWhile(item => (length += JsonSerializer.Serialize(item).Length) <= MaxLength);
    }
}
