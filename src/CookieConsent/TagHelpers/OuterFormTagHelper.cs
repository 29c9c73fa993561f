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
    public override void Init(TagHelperContext context) => Request.OuterForm = _form;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        await output.GetChildContentAsync();
        Request.OuterForm = null;
        output.PostElement.AppendHtml(_form.Followers);
    }
}
