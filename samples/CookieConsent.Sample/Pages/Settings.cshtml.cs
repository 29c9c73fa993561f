using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace CookieConsent.Sample.Pages;

/// <summary>Takes the header's forms, so that they work without JavaScript.</summary>
public sealed class SettingsModel(IAnalytics analytics) : PageModel
{
    public IActionResult OnGet() => Back(null);

    public IActionResult OnPostLanguage(string? language, string? returnUrl) =>
        Languages.TryChoose(HttpContext, language) ? Back(returnUrl) : BadRequest("The site does not offer that language.");

    public IActionResult OnPostTheme(bool dark, string? returnUrl)
    {
        Theme.Choose(HttpContext, dark);
        analytics.Track("theme_changed", new { theme = dark ? "dark" : "light" });
        return Back(returnUrl);
    }

    private LocalRedirectResult Back(string? returnUrl) => LocalRedirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "~/");
}
