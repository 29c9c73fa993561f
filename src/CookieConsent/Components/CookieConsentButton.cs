using CookieConsent.Html;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;

namespace CookieConsent.Components;

/// <summary>A button that makes or reopens the choice, with or without script.</summary>
/// <example><code>&lt;CookieConsentButton Action="preferences" class="btn btn-link" /&gt;</code></example>
public sealed class CookieConsentButton : ConsentComponent
{
    /// <summary>
    /// <c>accept-all</c>, <c>accept-essentials</c>, <c>configure</c>, <c>preferences</c>, <c>reset</c>, <c>allow</c> or <c>do-not-sell</c>.
    /// </summary>
    [Parameter]
    [EditorRequired]
    public string? Action { get; set; }

    /// <summary>What the button says. The default is its content, or else the action's own text in the visitor's language.</summary>
    [Parameter]
    public string? Label { get; set; }

    /// <summary>For <c>configure</c> and <c>allow</c>: the categories to grant, separated by commas. None by default.</summary>
    [Parameter]
    public string? Categories { get; set; }

    /// <summary>For <c>configure</c> and <c>allow</c>: the services to grant, separated by commas. None by default.</summary>
    [Parameter]
    public string? Services { get; set; }

    /// <summary>The label, or for <c>configure</c> the checkboxes. It is always rendered statically.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <summary>Further attributes for the <c>button</c> element.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    private protected override async Task<string?> RenderAsync(ConsentFeature consent)
    {
        var attributes = ToHtml(AdditionalAttributes, except: "type");
        var button = new ButtonTag(Action, Label, Categories, Services, attributes, await ToHtmlAsync(ChildContent));
        return (await Service<ButtonRenderer>().RenderAsync(consent, button, nameof(CookieConsentButton))).ToHtml();
    }
}
