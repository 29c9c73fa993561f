using Microsoft.AspNetCore.Mvc;

namespace CookieConsent.Tests.Enforcement;

public class EnforcedController : Controller
{
    [HttpGet("/mvc/chat")]
    [RequireConsent("chat")]
    public IActionResult Chat() => Content("chat");

    [HttpGet("/mvc/temp-data")]
    public IActionResult Remember(int length)
    {
        TempData["note"] = new string('x', length);
        return Content("kept");
    }

    [HttpGet("/mvc/cached")]
    [ResponseCache(Duration = 600)]
    public IActionResult Cached() => Content($"{HttpContext.Items["chat"]} {Guid.NewGuid()}");
}
