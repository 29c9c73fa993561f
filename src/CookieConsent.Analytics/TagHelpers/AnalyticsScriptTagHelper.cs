using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Tracker;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>Loads the browser tracker. It belongs in the head, after <c>&lt;cookie-consent-scripts /&gt;</c>.</summary>
[HtmlTargetElement("analytics-script")]
public sealed class AnalyticsScriptTagHelper : ConsentTagHelper
{
    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        AnalyticsMarker.EnsureRegistered(ViewContext.HttpContext.RequestServices);
        Replace(output, Service<TrackerTag>().Render(Consent));
    }
}
