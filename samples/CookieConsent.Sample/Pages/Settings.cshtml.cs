using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace CookieConsent.Sample.Pages;

/// <summary>Takes the header's forms, so that they work without JavaScript.</summary>
public sealed class SettingsModel : PageModel
{
    public IActionResult OnGet() => Back(null);

    public IActionResult OnPostLanguage(string? language, string? returnUrl) =>
        Languages.TryChoose(HttpContext, language) ? Back(returnUrl) : BadRequest("The site does not offer that language.");

    public IActionResult OnPostTheme(bool dark, string? returnUrl)
    {
        Theme.Choose(HttpContext, dark);
        return Back(returnUrl);
    }

    private LocalRedirectResult Back(string? returnUrl) => LocalRedirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "~/");
}
