using System.Text.Encodings.Web;
using CookieConsent.Html;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;

namespace CookieConsent.Components;

/// <summary>The link "Your privacy choices" with the opt-out icon, which leads to the preferences.</summary>
public sealed class CookieConsentLink : ConsentComponent
{
    /// <summary>Whether the icon follows the text. The default is <see langword="true"/>.</summary>
    [Parameter]
    public bool Icon { get; set; } = true;

    /// <summary>Replaces the text. It is always rendered statically.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <summary>Further attributes for the <c>a</c> element.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    private protected override async Task<string?> RenderAsync(ConsentFeature consent)
    {
        var href = HtmlContentExtensions.Attribute("href", Service<OptOutRenderer>().LinkUrl(consent));
        var rel = AdditionalAttributes?.ContainsKey("rel") == true ? "" : " rel=\"nofollow\"";
        var text = await ToHtmlAsync(ChildContent) ?? HtmlEncoder.Default.Encode(consent.Site.Texts[OptOutRenderer.LinkText]);

        // The preferences are no Blazor page, and a link with a target passes Blazor's routers by.
        var attributes = $"{href}{rel} target=\"_top\"{ToHtml(AdditionalAttributes, "href", "target")}";
        return $"<a{attributes}>{text}{(Icon ? $" {OptOutRenderer.Icon}" : "")}</a>";
    }
}
