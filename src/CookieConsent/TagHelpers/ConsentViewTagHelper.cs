using CookieConsent.Views;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>The banner, while the visitor has something to answer.</summary>
[HtmlTargetElement("cookie-consent-view")]
public sealed class ConsentViewTagHelper : ConsentTagHelper
{
    /// <inheritdoc/>
    public override Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var request = Request;
        var standing = request.Site.IsShared ? request.Site.Unasked : request.Consult();
        if (!standing.NeedsChoice)
        {
            output.SuppressOutput();
        }
        else if (request.Site.Markup.FindView(request, BannerModel.Name, standing.PageKey) is { } known)
        {
            Replace(output, known);
        }
        else
        {
            return RenderAsync(request, standing, output);
        }

        return Task.CompletedTask;
    }

    private static async Task RenderAsync(RequestConsent request, Standing standing, TagHelperOutput output)
    {
        BannerModel Model(string returnUrl) => new(request, standing, returnUrl) { IsShared = request.Site.IsShared };
        Replace(output, await request.Site.Markup.RenderViewAsync(request, BannerModel.Name, standing.PageKey, Model));
    }
}
