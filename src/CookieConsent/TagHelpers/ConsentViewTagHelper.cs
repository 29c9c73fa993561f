using CookieConsent.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>The banner, while the visitor has something to answer, and the button that reopens the choice if the site has one.</summary>
[HtmlTargetElement("cookie-consent-view")]
public sealed class ConsentViewTagHelper : ConsentTagHelper
{
    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (await Service<BannerRenderer>().RenderAsync(Consent) is { } html)
        {
            ReplaceWithForms(output, html);
        }
        else
        {
            output.SuppressOutput();
        }
    }
}
