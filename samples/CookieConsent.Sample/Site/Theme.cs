namespace CookieConsent.Sample;

/// <summary>The visitor's theme. Without consent to its cookie, the site follows the system.</summary>
public sealed partial class Theme(ILogger<Theme> logger)
{
    public const string CookieName = "theme";

    public static TimeSpan CookieLifetime { get; } = TimeSpan.FromDays(90);

    public string Default { get; } = "system";

    public string Of(HttpContext context) =>
        context.HasConsentFor(CookieName) && context.Request.Cookies[CookieName] is ("dark" or "light") and var name ? name : Default;

    public static void Choose(HttpContext context, bool dark)
    {
        if (context.HasConsentFor(CookieName))
        {
            var options = new CookieOptions { MaxAge = CookieLifetime, HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = context.Request.IsHttps };
            context.Response.Cookies.Append(CookieName, dark ? "dark" : "light", options);
        }
    }

    /// <summary>A site with accounts would also clear the theme from the visitor's profile here.</summary>
    public void Forget(HttpContext context)
    {
        context.Response.Cookies.Delete(CookieName);
        LogForgotten(logger);
    }

    [LoggerMessage(LogLevel.Information, "A visitor withdrew consent for the theme cookie.")]
    private static partial void LogForgotten(ILogger logger);
}
