namespace CookieConsent.Sample;

/// <summary>Lets a visitor pretend to be in an opt-out region. A real site takes the country from its proxy, with <c>CountryHeader</c>.</summary>
public static class DemoRegion
{
    public const string CookieName = "demo_region";
    public const string California = "US-CA";

    public static void Configure(CookieConsentOptions options)
    {
        options.Regions.OptOut.Add(California);
        options.Regions.Country = Of;
    }

    public static string? Of(HttpContext context) => context.Request.Cookies[CookieName];

    public static void Choose(HttpContext context, bool optOut)
    {
        if (optOut)
        {
            context.Response.Cookies.Append(CookieName, California, new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = context.Request.IsHttps });
        }
        else
        {
            context.Response.Cookies.Delete(CookieName);
        }
    }
}
