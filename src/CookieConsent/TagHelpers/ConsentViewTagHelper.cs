using CookieConsent.Views;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>The banner, while the visitor has something to answer.</summary>
[HtmlTargetElement("cookie-consent-view")]
public sealed class ConsentViewTagHelper : ConsentTagHelper
{
    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var request = Request;
        var isShared = request.Site.IsShared;
        var standing = isShared ? request.Site.Unasked : request.Consult();
        if (standing.NeedsChoice)
        {
            BannerModel Model(string returnUrl) => new(request, standing, returnUrl) { IsShared = isShared };
            Replace(output, await request.Site.Markup.ViewAsync(request, BannerModel.Name, standing.PageKey, Model));
        }
        else
        {
            output.SuppressOutput();
        }
    }
}
