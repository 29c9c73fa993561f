using System.ComponentModel;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>Lets consent buttons and embeds stand inside the app's own forms. It changes no form that holds neither.</summary>
[HtmlTargetElement("form")]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OuterFormTagHelper : ConsentTagHelper
{
    private readonly OuterForm _form = new();

    /// <inheritdoc/>
    public override void Init(TagHelperContext context) => ViewContext.HttpContext.Features.Set(_form);

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        await output.GetChildContentAsync();
        ViewContext.HttpContext.Features.Set<OuterForm>(null);
        output.PostElement.AppendHtml(_form.Followers);
    }
}
