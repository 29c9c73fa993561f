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
        var standing = isShared ? Standing.Evaluate(request.Site, stored: null, default) : request.Consult();
        Replace(output, standing.NeedsChoice ? await ViewRenderer.RenderAsync(request, new BannerModel(request, standing) { IsShared = isShared }) : "");
    }
}
