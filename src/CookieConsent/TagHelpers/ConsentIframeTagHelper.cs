using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>An iframe that loads only with consent. Until then a placeholder of the same size offers to allow it.</summary>
[HtmlTargetElement("iframe", Attributes = "consent-for")]
public sealed class ConsentIframeTagHelper : GatedSourceTagHelper
{
    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var src = TakeSource(context, output);
        var iframe = new HtmlContentBuilder().AppendHtml("<iframe").AppendAttribute("src", src);
        foreach (var attribute in output.Attributes)
        {
            iframe.AppendHtml(" ").AppendHtml(attribute);
        }

        var box = new EmbedBox(name => output.Attributes[name] is { } attribute ? TextOf(attribute) ?? "" : null);
        Replace(output, await EmbedGate.RenderAsync(Request, ConsentFor, iframe.AppendHtml("></iframe>"), box, LoadedUrls.Absolute(src ?? "")));
    }
}
