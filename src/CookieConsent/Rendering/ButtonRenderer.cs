using CookieConsent.Html;
using CookieConsent.Http;
using CookieConsent.Requests;
using CookieConsent.Views;
using Microsoft.AspNetCore.Html;

namespace CookieConsent.Rendering;

/// <summary>All that the app wrote on and in a button's tag or component.</summary>
/// <param name="Action">The action, as it was typed.</param>
/// <param name="Label">The label, as text.</param>
/// <param name="Categories">Keys, separated by commas.</param>
/// <param name="Services">The same.</param>
/// <param name="Attributes">The other attributes as HTML, each after a space.</param>
/// <param name="Content">The content as HTML, unless it is blank.</param>
internal readonly record struct ButtonTag(
    string? Action, string? Label, string? Categories, string? Services, string Attributes, string? Content = null)
{
    public string Route => Action?.Trim().ToLowerInvariant() ?? "";

    /// <summary>In a <c>configure</c> button the content may be the form's checkboxes. Otherwise it is the label.</summary>
    public string? Fields =>
        Route == Routes.Configure && Content?.Contains("<input", StringComparison.OrdinalIgnoreCase) == true ? Content : null;
}

/// <summary>Renders the buttons that an app puts on its pages.</summary>
internal sealed class ButtonRenderer(ViewCache cache)
{
    private static readonly Dictionary<string, string> DefaultLabels = new()
    {
        ["accept-all"] = "buttons.acceptAll",
        ["accept-essentials"] = "buttons.rejectAll",
        [Routes.Configure] = "buttons.save",
        [Routes.Preferences] = "buttons.preferences",
        ["reset"] = "buttons.reset",
        [Routes.Allow] = "buttons.accept",
        ["do-not-sell"] = "buttons.doNotSell",
    };

    /// <summary>What <see cref="RenderAsync"/> would give, if that has been kept.</summary>
    public IHtmlContent? Find(ConsentFeature consent, ButtonTag button) => cache.Find(consent, ButtonModel.Name, VariantOf(button));

    /// <param name="consent">The request.</param>
    /// <param name="button">The button.</param>
    /// <param name="tagName">What an error calls it.</param>
    public async Task<IHtmlContent> RenderAsync(ConsentFeature consent, ButtonTag button, string tagName) => Find(consent, button)
        ?? await cache.RenderAsync(consent, ButtonModel.Name, VariantOf(button), context => CreateModel(context, button, tagName));

    /// <summary>A button that submits the app's own form. Its <see cref="ButtonTag.Fields"/> are the caller's to write.</summary>
    public Task<IHtmlContent> RenderForOuterFormAsync(ConsentFeature consent, ButtonTag button, string tagName) =>
        cache.RenderForOuterFormAsync(consent, context => CreateModel(context, button, tagName));

    /// <summary>The lengths keep the parts apart, whatever they hold.</summary>
    private static string VariantOf(ButtonTag button)
    {
        var (action, label, categories, services, attributes, content) = button;
        return attributes.Length == 0 && (label ?? categories ?? services ?? content) is null && DefaultLabels.ContainsKey(action ?? "")
            ? action!
            : $"{action?.Length} {label?.Length} {categories?.Length} {services?.Length} {content?.Length} "
                + $"{action}{label}{categories}{services}{content}{attributes}";
    }

    private static ButtonModel CreateModel(ModelContext context, ButtonTag button, string tagName)
    {
        if (!DefaultLabels.TryGetValue(button.Route, out var defaultLabel))
        {
            throw new InvalidOperationException(
                $"<{tagName}> has the action '{button.Action}', but it must be one of {string.Join(", ", DefaultLabels.Keys)}.");
        }

        IHtmlContent label = button is { Label: null, Fields: null, Content: { } content }
            ? new HtmlString(content)
            : new HtmlContentBuilder().Append(button.Label ?? context.Consent.Site.Texts[defaultLabel]);
        return new(context, button.Route, label, KeyFields(button).AppendHtml(button.Fields ?? ""))
        {
            Attributes = new HtmlString(button.Attributes),
        };
    }

    private static HtmlContentBuilder KeyFields(ButtonTag button)
    {
        var html = new HtmlContentBuilder();
        foreach (var (name, keys) in new[] { ("categories", button.Categories), ("services", button.Services) })
        {
            foreach (var key in (keys ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                html.AppendField(name, key);
            }
        }

        return html;
    }
}
