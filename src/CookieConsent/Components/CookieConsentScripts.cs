using CookieConsent.Circuits;
using CookieConsent.Html;
using CookieConsent.Markup;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Html;

namespace CookieConsent.Components;

/// <summary>The banner's stylesheet and script, and the scripts of all that is granted.</summary>
/// <remarks>It belongs in the head of <c>App.razor</c>, and must not have a render mode.</remarks>
public sealed class CookieConsentScripts : ConsentComponent
{
    private protected override async Task<string?> RenderAsync(ConsentFeature consent)
    {
        if (IsInCircuit || AssignedRenderMode is not null)
        {
            throw new InvalidOperationException(
                "<CookieConsentScripts /> cannot be interactive. Put it directly into the head of App.razor, without a render mode.");
        }

        var html = new HtmlContentBuilder();
        await Service<HeadRenderer>().AppendAsync(html, consent);
        return html.AppendHtml(HeadMarkup.LaterScript(consent, new PageLinks(consent).Asset(PageConnection.AssetName))).ToHtml();
    }
}
