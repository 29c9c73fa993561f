using CookieConsent.Requests;
using CookieConsent.Views;

namespace CookieConsent.Components;

/// <summary>The policy tables: every declared cookie with its provider, purpose and lifetime.</summary>
public sealed class CookieConsentInfo : ConsentComponent
{
    private protected override async Task<string?> RenderAsync(ConsentFeature consent) =>
        await Service<ConsentViews>().RenderInfoAsync(consent);
}
