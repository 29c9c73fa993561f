using CookieConsent.Http;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Http;

namespace CookieConsent;

/// <summary>Gates an editor's HTML where there is no view, as in the API of a headless CMS.</summary>
public static class EditorHtmlHttpContextExtensions
{
    /// <summary>Holds back what the HTML loads from third parties, as <c>&lt;cookie-consent-content&gt;</c> does.</summary>
    /// <param name="context">The request, which gives the site, the path base and the language of the placeholders.</param>
    /// <param name="html">The HTML. It must be trusted, since this is no sanitiser.</param>
    /// <returns>HTML that is the same for every visitor, so it can be cached.</returns>
    /// <remarks>The page that shows it needs CookieConsent's script, which loads what the visitor has allowed.</remarks>
    /// <example><code>app.MapGet("/api/about", async (HttpContext http) => new { body = await http.GateHtmlAsync(html) });</code></example>
    public static Task<string> GateHtmlAsync(this HttpContext context, string? html)
    {
        var consent = ConsentFeature.Of(context).ForAnotherPage();
        return context.RequestServices.GetConsentService<EditorHtml>().RewriteAsync(consent, html ?? "");
    }
}
