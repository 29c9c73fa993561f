using CookieConsent.Html;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components.Rendering;

namespace CookieConsent.Components;

/// <summary>The banner, while the visitor has something to answer, and the button that reopens the choice if the site has one.</summary>
/// <remarks>Put it first in the body of <c>App.razor</c>, or in a layout, and outside of any form.</remarks>
public sealed class CookieConsentView : ConsentComponent
{
    private protected override bool AlwaysRendersChoice => true;

    /// <inheritdoc/>
    protected override void OnInitialized() => Service<DetachedForms>().OnAdded = () => InvokeAsync(StateHasChanged);

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        base.BuildRenderTree(builder);
        builder.AddMarkupContent(1, Service<DetachedForms>().Markup);
    }

    private protected override async Task<string?> RenderAsync(ConsentFeature consent) =>
        (await Service<BannerRenderer>().RenderAsync(consent))?.ToHtml();
}
