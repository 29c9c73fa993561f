using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace CookieConsent.Tests.Pages;

public class HandlersModel : PageModel
{
    [RequireConsent("chat")]
    public IActionResult OnGetChat() => Content("chat");
}
