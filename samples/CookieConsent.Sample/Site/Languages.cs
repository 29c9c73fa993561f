using System.Globalization;
using Microsoft.AspNetCore.Localization;

namespace CookieConsent.Sample;

/// <summary>The languages of the switch. They apply to the consent texts; the site's own prose is English.</summary>
public static class Languages
{
    private static readonly string[] Tags =
    [
        "en", "bg", "cs", "da", "de", "el", "es", "et", "fi", "fr", "ga", "hr", "hu", "it", "lt", "lv", "mt", "nl", "pl", "pt",
        "ro", "sk", "sl", "sv", "nb", "is", "tr", "uk", "ru", "ca", "sr", "pt-BR", "ja", "ko", "zh-Hans", "zh-Hant", "hi", "id", "ar", "he",
    ];

    public static TimeSpan CookieLifetime { get; } = TimeSpan.FromDays(365);

    public static IEnumerable<CultureInfo> All => Tags.Select(CultureInfo.GetCultureInfo);

    public static void Configure(RequestLocalizationOptions options) => options.SetDefaultCulture("en").AddSupportedUICultures(Tags);

    public static bool TryChoose(HttpContext context, string? tag)
    {
        if (tag is null || !Tags.Contains(tag))
        {
            return false;
        }

        context.Response.Cookies.Append(
            CookieRequestCultureProvider.DefaultCookieName,
            CookieRequestCultureProvider.MakeCookieValue(new RequestCulture("en", tag)),
            new CookieOptions { MaxAge = CookieLifetime, HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = context.Request.IsHttps });
        return true;
    }
}
