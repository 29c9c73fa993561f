using CookieConsent.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>
/// Says that the visitor's opt-out or privacy signal is honored, while nothing that sells or shares data is allowed. Attributes pass
/// through to its <c>span</c>.
/// </summary>
[HtmlTargetElement("cookie-consent-status")]
public sealed class ConsentStatusTagHelper : ConsentTagHelper
{
    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        (output.TagName, output.TagMode) = ("span", TagMode.StartTagAndEndTag);
        output.Attributes.SetAttribute("role", "status");
        output.Content.SetHtmlContent(Service<OptOutRenderer>().RenderStatus(Consent));
    }
}
