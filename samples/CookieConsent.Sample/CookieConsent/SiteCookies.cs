namespace CookieConsent.Sample;

/// <summary>Everything that the site stores in a browser. The files in <c>locales</c> translate these texts.</summary>
public static class SiteCookies
{
    public const string GoogleIdSetting = "GoogleAnalyticsId";

    public static string? YouTubeVideo(IConfiguration configuration) => configuration["YouTubeVideoId"] is { Length: > 0 } id ? id : null;

    public static void Declare(ConsentRegistryBuilder cookies, IConfiguration configuration)
    {
        cookies.Essentials().Antiforgery().Culture(Languages.CookieLifetime)
            .Cookie(DemoRegion.CookieName, cookie => cookie.Description("Remembers the region that you pretend to be in.").Session());

        cookies.Optional().Cookie(Theme.CookieName, cookie => cookie
            .Title("Dark theme")
            .Description("Remembers whether you prefer the dark theme.")
            .Duration(Theme.CookieLifetime)
            .Accepted<Theme>((consent, theme) => consent.Cookie(theme.Default))
            .Withdrawn<Theme>((consent, theme) => theme.Forget(consent.HttpContext)));

        cookies.Optional().Service("tide-clock", service => service
            .Title("Tide clock")
            .Provider("Mock Widgets", "/cookies")
            .LocalStorage("tide-clock-views", storage => storage.Description("Counts how often you see the tide clock.")));

        cookies.Analytics().Service("reading-meter", service => service
            .Title("Reading meter")
            .Cookie("pages_read", cookie => cookie.Description("Counts the pages that you read.").Duration(TimeSpan.FromMinutes(90))));

        if (configuration[GoogleIdSetting] is { Length: > 0 } googleId)
        {
            cookies.Analytics().Google(googleId);
        }

        cookies.Marketing().Service("suggestions", service => service
            .Title("Tailored offers")
            .Cookie("campaign", cookie => cookie.Description("Remembers which campaign you saw.").Session())
            .Cookie("last_topic", cookie => cookie.Description("Remembers the last topic you read, to choose an offer.").Duration(TimeSpan.FromDays(7))));

        if (YouTubeVideo(configuration) is not null)
        {
            cookies.Marketing().YouTube();
        }

        cookies.Category("support", key => new SupportCategory(key))
            .Attribute("hours", "Monday to Friday, 9:00 to 17:00");
    }
}
