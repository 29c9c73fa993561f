using CookieConsent.Gating;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;

namespace CookieConsent.Components;

/// <summary>An iframe that loads only with consent. Until then a placeholder of the same size offers to allow it.</summary>
/// <example>
/// <code>&lt;CookieConsentEmbed For="youtube" Src="https://www.youtube.com/embed/abc" title="Our tour" /&gt;</code>
/// </example>
public sealed class CookieConsentEmbed : ConsentComponent
{
    /// <summary>The category, service or cookie that the iframe needs.</summary>
    [Parameter]
    [EditorRequired]
    public string? For { get; set; }

    /// <summary>The iframe's URL. <c>~/</c> stands for the app's root.</summary>
    [Parameter]
    [EditorRequired]
    public string? Src { get; set; }

    /// <summary>Further attributes for the <c>iframe</c> element.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    private protected override async Task<string?> RenderAsync(ConsentFeature consent)
    {
        var markup = $"<iframe{SourceAttribute(consent, Src)}{ToHtml(AdditionalAttributes)}></iframe>";
        return await ElementGate.RenderAsync(Service<GatedPages>().For(consent), [Required(For)], markup, ElementPlace.View);
    }
}
