using Microsoft.AspNetCore.Mvc;

namespace CookieConsent.Tests.Choice;

public class AskController(ICookieConsent consent) : ControllerBase
{
    [HttpGet("/controller")]
    public string Ask(string name) => consent.HasConsentFor(name).ToString();
}
