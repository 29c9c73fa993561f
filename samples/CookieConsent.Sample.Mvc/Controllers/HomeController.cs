using Microsoft.AspNetCore.Mvc;

namespace CookieConsent.Sample.Mvc.Controllers;

public sealed class HomeController : Controller
{
    public IActionResult Index() => View();
}
