using CookieConsent.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>
/// The link "Your privacy choices" with the opt-out icon, which leads to the preferences. Content of its own replaces the text, and
/// attributes pass through.
/// </summary>
[HtmlTargetElement("cookie-consent-link")]
public sealed class ConsentLinkTagHelper : ConsentTagHelper
{
    /// <summary>Whether the icon follows the text. The default is <see langword="true"/>.</summary>
    public bool Icon { get; set; } = true;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var (consent, content) = (Consent, await output.GetChildContentAsync());
        (output.TagName, output.TagMode) = ("a", TagMode.StartTagAndEndTag);
        output.Attributes.SetAttribute("href", Service<OptOutRenderer>().LinkUrl(consent));
        if (!output.Attributes.ContainsName("rel"))
        {
            output.Attributes.SetAttribute("rel", "nofollow");
        }

        _ = content.IsEmptyOrWhiteSpace
            ? output.Content.SetContent(consent.Site.Texts[OptOutRenderer.LinkText])
            : output.Content.SetHtmlContent(content);
        output.PostContent.AppendHtml(Icon ? $" {OptOutRenderer.Icon}" : "");
    }
}
