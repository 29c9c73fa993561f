using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;

namespace CookieConsent.Components;

/// <summary>Writes an editor's HTML, with the policy tables in place of <c>@cookieconsentinfo</c> and embeds gated.</summary>
/// <remarks>Use it in place of a <see cref="MarkupString"/>. It is no sanitiser: the HTML must be trusted.</remarks>
public sealed class CookieConsentContent : ConsentComponent
{
    /// <summary>The HTML.</summary>
    [Parameter]
    [EditorRequired]
    public string? Html { get; set; }

    private protected override async Task<string?> RenderAsync(ConsentFeature consent) =>
        await Service<EditorHtml>().RewriteAsync(consent, Html ?? "");
}
