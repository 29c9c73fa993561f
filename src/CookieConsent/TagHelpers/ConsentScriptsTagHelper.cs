using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>The banner's stylesheet and script, and the scripts of all that is granted. It belongs in the head.</summary>
[HtmlTargetElement("cookie-consent-scripts")]
public sealed class ConsentScriptsTagHelper : ConsentTagHelper
{
    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var request = Request;
        var (markup, nonce) = (request.Site.Markup, PageLinks.NonceOf(request));
        var granted = request.Site.IsShared ? [] : await CallbackRunner.RunAcceptedOnceAsync(request);
        Replace(output, markup.Library(request, nonce));
        markup.AppendElements(output.Content, request, request.Registry.SignalScripts.Concat(granted), nonce);
    }
}
