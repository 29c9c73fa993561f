using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.Browsing;

/// <summary>A site with no third party. Only a reload stops its <c>chat</c>, while <c>meter</c> and <c>ads</c> stop by themselves.</summary>
public static class TrackedSite
{
    public static SiteSetup Setup => UsualSite.Setup with { Cookies = Declare };

    /// <summary>Treats the header <c>X-Country: US</c> as an opt-out region.</summary>
    public static SiteSetup Rendered(string rendering) => Setup with
    {
        Settings = new() { ["Rendering"] = rendering, ["Regions:OptOut:0"] = "US", ["Regions:CountryHeader"] = "X-Country" },
    };

    public static BrowserNewContextOptions From(string country) => new() { ExtraHTTPHeaders = [new("X-Country", country)] };

    /// <summary>Allows scripts and styles by a nonce alone, which is new for each response unless one is given.</summary>
    public static SiteSetup WithNonce(this SiteSetup setup, string? sessionNonce = null, bool forStyles = true) => setup with
    {
        Services = setup.Services + (services => services.Configure<CookieConsentOptions>(options => options.Nonce = http => (string?)http.Items["nonce"])),
        Before = setup.Before + (app => app.Use((HttpContext http, RequestDelegate next) =>
        {
            var nonce = http.Items["nonce"] = sessionNonce ?? Guid.NewGuid().ToString("N");
            var styles = forStyles ? $"'nonce-{nonce}'" : "'self'";
            http.Response.Headers.ContentSecurityPolicy =
                $"default-src 'none'; connect-src 'self'; img-src 'self'; frame-src https:; script-src 'nonce-{nonce}'; style-src {styles}";
            return next(http);
        })),
    };

    public static void RequireTrustedTypes(WebApplication app) => app.Use((HttpContext http, RequestDelegate next) =>
    {
        http.Response.Headers.Append("Content-Security-Policy", "require-trusted-types-for 'script'; trusted-types cookie-consent");
        return next(http);
    });

    /// <summary>The site under a host name. Browsers resolve every name under <c>localhost</c> to loopback.</summary>
    public static string At(this TestSite site, string subdomain, string path = "/") => $"http://{subdomain}.site.localhost:{site.Url.Port}{path}";

    private static void Declare(ConsentRegistryBuilder cookies)
    {
        cookies.Essentials().Cookie("meter_essential", cookie => cookie.Session());
        cookies.Analytics().Service("meter", service => service
            .Cookie("meter_*", cookie => cookie.Session())
            .Cookie("__Secure-meter", cookie => cookie.Session())
            .Cookie("__Host-meter", cookie => cookie.Session())
            .Cookie("visitor", cookie => cookie.Session().Shared())
            .LocalStorage("meter-*")
            .SessionStorage("meter.tab")
            .IndexedDb("meter.db")
            .StopsByItself()
            .Accepted(consent => consent.Script("~/js/meter.js")));
        cookies.Marketing().Service("ads", service => service
            .Cookie("ads_id", cookie => cookie.Session())
            .Cookie("visitor", cookie => cookie.Session().Shared())
            .StopsByItself()
            .Accepted(consent => consent.NamedCookie("ads_id", "1").Script("~/js/ads.js")));
        cookies.Category("support").Title("Support").Description("Lets you get help.")
            .Service("chat", service => service.LocalStorage("chat-draft"))
            .Service("feedback", service => service.Cookie("feedback_seen", cookie => cookie.Session()));
    }
}
