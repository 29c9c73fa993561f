using CookieConsent.Html;

namespace CookieConsent.Gating;

/// <summary>The attributes by which the owner, or our own gates, have decided about an element.</summary>
internal static class Marks
{
    public const string Ignore = "consent-ignore";

    /// <summary>On both markers of a block whose content has not been through AutoGate.</summary>
    public const string Unchecked = "data-consent-unchecked";

    /// <summary>What a <c>consent-for</c> names that no tag helper has processed.</summary>
    public static string? NameOn(HtmlTag tag) => tag["consent-for"]?.Trim() is { Length: > 0 } name ? name : null;

    /// <summary>Those of a page's tags that nobody has exempted or gated yet.</summary>
    public static IEnumerable<HtmlTag> Undecided(List<HtmlTag> tags)
    {
        var depth = 0;
        foreach (var tag in tags)
        {
            if (tag.Name == "template" && tag[Unchecked] is null)
            {
                depth += tag["data-consent-for"] is not null ? 1 : tag["data-consent-end"] is not null && depth > 0 ? -1 : 0;
            }

            if (depth == 0 && (tag[Ignore] ?? tag["data-consent-for"] ?? tag["data-consent-attributes"]) is null)
            {
                yield return tag;
            }
        }
    }
}
