using CookieConsent.Views;
using Microsoft.AspNetCore.Html;

namespace CookieConsent;

/// <summary>One of the app's forms, while its content is being rendered. Our forms cannot nest in it, so they follow it.</summary>
internal sealed class OuterForm
{
    public HtmlContentBuilder Followers { get; } = new();

    public static Task<string> RenderAsync(RequestConsent request, ButtonModel button)
    {
        if (button.NeedsForm && request.OuterForm is { } outer)
        {
            outer.Followers.AppendHtml(button.DetachForm().ToHtml());
        }

        return ViewRenderer.RenderAsync(request, button);
    }
}
