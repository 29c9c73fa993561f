using CookieConsent.Analytics.Routing;
using CookieConsent.Assets;
using CookieConsent.Enforcement;
using CookieConsent.Http;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.PageViews;

/// <summary>Without script a choice reloads its page. This marks that one reload, because the view has just been recorded.</summary>
internal static class LandingCookie
{
    public const string Name = "site_landing";

    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    public static void Set(HttpContext context, RequestedPage page)
    {
        var options = new CookieOptions { MaxAge = Lifetime, HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = CookieSyntax.NeedsSecure(Name, context.Request) };
        context.Response.Headers.Append("Set-Cookie", options.CreateCookieHeader(Name, ShortHash.Of(page.Address)).ToString());
    }

    /// <summary>Whether this is that reload. The cookie goes either way.</summary>
    public static bool Consume(HttpContext context, RequestedPage page)
    {
        foreach (var cookie in new RawCookies(context.Request))
        {
            if (cookie.Name.SequenceEqual(Name))
            {
                context.Response.Headers.Append("Set-Cookie", SetCookieHeader.Deletion(Name, domain: null, "/", CookieSyntax.NeedsSecure(Name, context.Request)));
                return cookie.Value.SequenceEqual(ShortHash.Of(page.Address));
            }
        }

        return false;
    }
}
