using CookieConsent.Gating;
using CookieConsent.Html;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;

namespace CookieConsent.Components;

/// <summary>A script that runs only with consent: as soon as that is given, and once until the browser loads a page in full.</summary>
/// <example><code>&lt;CookieConsentScript For="chat" Src="https://chat.example/widget.js" async /&gt;</code></example>
public sealed class CookieConsentScript : ConsentComponent
{
    /// <summary>The category, service or cookie that the script needs.</summary>
    [Parameter]
    [EditorRequired]
    public string? For { get; set; }

    /// <summary>The script's URL. <c>~/</c> stands for the app's root.</summary>
    [Parameter]
    [EditorRequired]
    public string? Src { get; set; }

    /// <summary>Further attributes for the <c>script</c> element.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    private protected override Task<string?> RenderAsync(ConsentFeature consent)
    {
        var page = Service<GatedPages>().For(consent);
        var nonce = HtmlContentExtensions.Attribute("nonce", AdditionalAttributes?.ContainsKey("nonce") == true ? null : page.Nonce);
        var markup = $"<script{SourceAttribute(consent, Src)}{nonce}{ToHtml(AdditionalAttributes)}></script>";
        return Task.FromResult<string?>(GatedScript.Mark(page, Required(For), markup));
    }
}
