using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;

namespace CookieConsent.Components;

/// <summary>Says that the visitor's opt-out or privacy signal is honored, while nothing that sells or shares data is allowed.</summary>
public sealed class CookieConsentStatus : ConsentComponent
{
    /// <summary>Further attributes for the <c>span</c> element.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    private protected override bool AlwaysRendersChoice => true;

    private protected override Task<string?> RenderAsync(ConsentFeature consent) => Task.FromResult<string?>(
        $"<span role=\"status\"{ToHtml(AdditionalAttributes, except: "role")}>{Service<OptOutRenderer>().RenderStatus(consent)}</span>");
}
