using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>Shows the dashboard in the app's own page. It renders nothing for those whom the policy <c>ViewAnalytics</c> does not admit.</summary>
[HtmlTargetElement("analytics-dashboard")]
public sealed class AnalyticsDashboardTagHelper : ConsentTagHelper
{
    /// <inheritdoc />
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var http = ViewContext.HttpContext;
        output.SuppressOutput();

        // A policy with schemes of its own replaces the user, and the rest of the page must not see that.
        var user = http.User;
        var isAllowed = await DashboardAccess.AllowsAsync(http);
        http.User = user;
        if (isAllowed)
        {
            output.Content.SetHtmlContent(await DashboardRenderer.EmbedAsync(http));
        }
    }
}
