using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Tracker;
using CookieConsent.Html;
using CookieConsent.Requests;

namespace CookieConsent.Components;

/// <summary>Loads the browser tracker. It belongs in the head of <c>App.razor</c>, after <see cref="CookieConsentScripts"/>.</summary>
public sealed class AnalyticsScript : ConsentComponent
{
    private protected override Task<string?> RenderAsync(ConsentFeature consent)
    {
        AnalyticsMarker.EnsureRegistered(consent.Context.RequestServices);
        return Task.FromResult<string?>(Service<TrackerTag>().Render(consent).ToHtml());
    }
}
