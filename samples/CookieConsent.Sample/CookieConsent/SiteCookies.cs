namespace CookieConsent.Sample;

/// <summary>Everything that the site stores in a browser. The files in <c>locales</c> translate these texts.</summary>
public static class SiteCookies
{
    public const string GoogleIdSetting = "GoogleAnalyticsId";

    public static void Declare(ConsentRegistryBuilder cookies, IConfiguration configuration)
    {
        cookies.Essentials().Antiforgery().Culture(Languages.CookieLifetime);

        cookies.Optional().Cookie(Theme.CookieName, cookie => cookie
            .Title("Dark theme")
            .Description("Remembers whether you prefer the dark theme.")
            .Duration(Theme.CookieLifetime)
            .Accepted<Theme>((consent, theme) => consent.Cookie(theme.Default))
            .Withdrawn<Theme>((consent, theme) => theme.Forget(consent.HttpContext)));

        cookies.Analytics().Service("reading-meter", service => service
            .Title("Reading meter")
            .Cookie("pages_read", cookie => cookie.Description("Counts the pages that you read.").Duration(TimeSpan.FromMinutes(90))));

        if (configuration[GoogleIdSetting] is { Length: > 0 } googleId)
        {
            cookies.Analytics().Google(googleId);
        }

        cookies.Marketing().Service("suggestions", service => service
            .Title("Tailored offers")
            .Cookie("last_topic", cookie => cookie.Description("Remembers the last topic you read, to choose an offer.").Duration(TimeSpan.FromDays(7))));

        cookies.Category("support", key => new SupportCategory(key))
            .Attribute("hours", "Monday to Friday, 9:00 to 17:00");
    }
}
