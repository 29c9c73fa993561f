using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Browsing;

public static class UsualSite
{
    /// <summary>The usual cookies, the browser's language, and at <c>/js/NAME.js</c> a script that adds its name to <c>window.ran</c>.</summary>
    public static SiteSetup Setup => new()
    {
        Before = app => app.UseRequestLocalization("en", "de", "ar"),
        After = app => app.MapGet("/js/{name}.js", (string name) => Results.Text($"(window.ran ??= []).push('{name}')", "text/javascript")),
    };
}
