using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>A script that runs only with consent: at once when it is given, in the order of the page, and once.</summary>
[HtmlTargetElement("script", Attributes = "consent-for")]
public sealed class ConsentScriptTagHelper : GatedSourceTagHelper
{
    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (context.AllAttributes.FirstOrDefault(IsUngateable) is { } ungateable)
        {
            throw new InvalidOperationException(
                $"'{ungateable.Name}' writes scripts that consent-for cannot hold back. Put the tag inside <cookie-consent-if> instead.");
        }

        var attributes = output.Attributes;
        var src = TakeSource(context, output);
        var isGranted = GatedBlock.IsGranted(Request, ConsentFor);
        if (!isGranted)
        {
            if (attributes["type"] is { } type)
            {
                attributes.SetAttribute("data-consent-type", type.Value);
            }

            attributes.SetAttribute("type", "text/plain");
        }

        if (src is not null)
        {
            attributes.SetAttribute(isGranted ? "src" : "data-consent-src", src);
        }

        attributes.SetAttribute("data-consent-for", ConsentFor.Trim());
        if (!attributes.ContainsName("nonce") && PageLinks.NonceOf(Request) is { } nonce)
        {
            attributes.SetAttribute("nonce", nonce);
        }
    }

    private static bool IsUngateable(TagHelperAttribute attribute) =>
        attribute.Name.StartsWith("asp-fallback-", StringComparison.OrdinalIgnoreCase)
        || attribute.Name.StartsWith("asp-src-", StringComparison.OrdinalIgnoreCase);
}
