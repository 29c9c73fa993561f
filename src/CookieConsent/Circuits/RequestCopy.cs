using System.Net;
using System.Security.Claims;
using CookieConsent.Http;
using CookieConsent.Sites;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace CookieConsent.Circuits;

/// <summary>What a request says about its visitor, kept for longer than the request lasts. It never changes.</summary>
/// <param name="Scheme">The scheme.</param>
/// <param name="PathBase">The path base.</param>
/// <param name="Address">The visitor's IP address.</param>
/// <param name="Headers">The headers, with the host and without the cookies.</param>
/// <param name="Cookies">The cookies as <c>name=value</c>, of which two may have one name.</param>
internal sealed record RequestCopy(string Scheme, string? PathBase, string? Address, Dictionary<string, string> Headers, string[] Cookies)
{
    public static RequestCopy Of(HttpContext context)
    {
        var request = context.Request;
        var headers = request.Headers.Where(header => !header.Key.Equals(HeaderNames.Cookie, StringComparison.OrdinalIgnoreCase))
            .ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        List<string> cookies = [];
        foreach (var cookie in new RawCookies(request))
        {
            cookies.Add($"{cookie.Name}={cookie.Value}");
        }

        return new(request.Scheme, request.PathBase.Value, context.Connection.RemoteIpAddress?.ToString(), headers, [.. cookies]);
    }

    /// <summary>As much as the app's address tells.</summary>
    public static RequestCopy Of(Uri app) => new(
        app.Scheme, Uri.UnescapeDataString(app.AbsolutePath).TrimEnd('/'), null, new() { [HeaderNames.Host] = app.Authority }, []);

    public static string NameOf(string cookie) => RawCookie.First(cookie).Name.ToString();

    /// <summary>Whether a choice can set or delete this cookie.</summary>
    public static bool FollowsChoice(Site site, string cookie) => NameOf(cookie) is var name
        && (name == site.Options.CookieName || site.Registry.OwnCookies.Find(name).Any(declared => !declared.Service.IsEssential));

    /// <summary>The same with other values for the consent cookie.</summary>
    public RequestCopy WithChoice(Site site, IEnumerable<string> values) => this with
    {
        Cookies =
        [
            .. Cookies.Where(cookie => NameOf(cookie) != site.Options.CookieName),
            .. values.Select(value => $"{site.Options.CookieName}={value}"),
        ],
    };

    /// <summary>Takes over what a ticket says. A ticket has only those cookies that follow the choice.</summary>
    public RequestCopy With(Site site, RequestCopy ticket) => ticket with
    {
        Headers = ticket.Headers.Concat(Headers).DistinctBy(header => header.Key, StringComparer.OrdinalIgnoreCase).ToDictionary(),
        Cookies = [.. Cookies.Where(cookie => !FollowsChoice(site, cookie)), .. ticket.Cookies],
    };

    /// <summary>A new GET request. Its response counts as started, so that nobody sets a cookie that would never arrive.</summary>
    public HttpContext ToContext(IServiceProvider services, ClaimsPrincipal? user)
    {
        var context = new DefaultHttpContext { RequestServices = services, User = user ?? new(new ClaimsIdentity()) };
        context.Features.Set<IHttpResponseFeature>(new StartedResponse());
        context.Connection.RemoteIpAddress = IPAddress.TryParse(Address, out var address) ? address : null;

        var request = context.Request;
        (request.Method, request.Scheme, request.PathBase) = (HttpMethods.Get, Scheme, new PathString(PathBase));
        foreach (var (name, value) in Headers)
        {
            request.Headers[name] = value;
        }

        request.Headers.Cookie = Cookies.Length == 0 ? StringValues.Empty : string.Join("; ", Cookies);
        return context;
    }

    private sealed class StartedResponse : HttpResponseFeature
    {
        public override bool HasStarted => true;
    }
}
