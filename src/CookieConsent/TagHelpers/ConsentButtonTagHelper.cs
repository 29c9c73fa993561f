using CookieConsent.Html;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Rendering;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>A button that makes or reopens the choice, with or without script. Other attributes pass through to it.</summary>
[HtmlTargetElement(Name)]
public sealed class ConsentButtonTagHelper : ConsentTagHelper
{
    private const string Name = "cookie-consent-button";

    /// <summary>
    /// <c>accept-all</c>, <c>accept-essentials</c>, <c>configure</c>, <c>preferences</c>, <c>reset</c>, <c>allow</c> or <c>do-not-sell</c>.
    /// </summary>
    public string? Action { get; set; }

    /// <summary>What the button says. The default is the tag's content, or else the action's own text in the request's language.</summary>
    public string? Label { get; set; }

    /// <summary>For <c>configure</c> and <c>allow</c>: the categories to grant, separated by commas. None by default.</summary>
    public string? Categories { get; set; }

    /// <summary>For <c>configure</c> and <c>allow</c>: the services to grant, separated by commas. None by default.</summary>
    public string? Services { get; set; }

    private bool SubmitsOuterForm => Categories is null && Services is null
        && Routes.Configure.Equals(Action?.Trim(), StringComparison.OrdinalIgnoreCase) && OuterForm.Surrounds(ViewContext);

    /// <inheritdoc/>
    public override Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var (buttons, button) = (Service<ButtonRenderer>(), new ButtonTag(Action, Label, Categories, Services, PassedAttributes(output)));
        if (!SubmitsOuterForm && output.TagMode == TagMode.SelfClosing && buttons.Find(Consent, button) is { } known)
        {
            ReplaceWithForms(output, known);
            return Task.CompletedTask;
        }

        return RenderAsync(buttons, button, output);
    }

    private static string PassedAttributes(TagHelperOutput output)
    {
        if (output.Attributes.Count == 0)
        {
            return "";
        }

        var html = new HtmlContentBuilder();
        foreach (var attribute in output.Attributes.Where(attribute => !attribute.Name.Equals("type", StringComparison.OrdinalIgnoreCase)))
        {
            html.AppendHtml(" ").AppendHtml(attribute);
        }

        return html.ToHtml();
    }

    private async Task RenderAsync(ButtonRenderer buttons, ButtonTag button, TagHelperOutput output)
    {
        var content = await output.GetChildContentAsync();
        button = button with { Content = content.IsEmptyOrWhiteSpace ? null : content.GetContent() };
        if (SubmitsOuterForm)
        {
            output.PreElement.AppendHtml(button.Fields);
            Replace(output, await buttons.RenderForOuterFormAsync(Consent, button, Name));
        }
        else
        {
            ReplaceWithForms(output, await buttons.RenderAsync(Consent, button, Name));
        }
    }
}
