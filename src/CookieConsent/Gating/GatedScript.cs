using CookieConsent.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.Gating;

/// <summary>
/// Holds back a script in its place, by a type that no browser runs, for <c>Client/scripts.ts</c> to start. Unlike a block it
/// stays one tag, which libraries that merge the heads of pages can compare.
/// </summary>
internal static class GatedScript
{
    private const string Inert = "text/plain";

    /// <summary>For a script of the app's own views, which may have the page's nonce.</summary>
    public static void Mark(IGatedPage page, string name, TagHelperAttributeList attributes, string? src)
    {
        foreach (var (attribute, value) in Marks(page, name, attributes["type"]?.Value, src))
        {
            attributes.SetAttribute(attribute, value);
        }

        if (!attributes.ContainsName("nonce") && page.Nonce is { } nonce)
        {
            attributes.SetAttribute("nonce", nonce);
        }
    }

    /// <summary>For a script that was found in markup. Anyone may have written it, so it gets no nonce.</summary>
    /// <param name="page">The page.</param>
    /// <param name="name">The category, service or cookie that it needs.</param>
    /// <param name="markup">The script with its end tag.</param>
    public static string Mark(IGatedPage page, string name, string markup)
    {
        markup = GatedBlock.WithSources(page, markup);
        var tag = HtmlScanner.Scan(markup)[0];
        var marks = Marks(page, name, tag["type"], tag["src"]).ToDictionary(mark => mark.Attribute, mark => (string?)mark.Value);
        marks.TryAdd("src", null);
        return Splice.Apply(markup, marks.SelectMany(mark => tag.Set(mark.Key, mark.Value)));
    }

    /// <summary>Whether its type holds it back, which is not so for one that a lazy loader or a library would start.</summary>
    public static bool CanMark(HtmlTag tag) =>
        (LoadedUrls.IsCode(tag) || IsHeldByOwner(tag)) && !tag.Attributes.Exists(attribute => LazyLoading.Loads(tag, attribute));

    /// <summary>A static page must hold a script back by itself, since AutoGate may be off or a CDN may serve it.</summary>
    private static bool IsHeldByOwner(HtmlTag tag) => tag.Name == "script" && IsInert(tag["type"]) && tag["consent-for"] is not null;

    private static bool IsInert(object? type) => Inert.Equals(type?.ToString()?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<(string Attribute, object Value)> Marks(IGatedPage page, string name, object? type, string? src)
    {
        var isGranted = GatedBlock.IsGranted(page, name);
        if (!isGranted || IsInert(type))
        {
            if (type is not null && !IsInert(type))
            {
                yield return ("data-consent-type", type);
            }

            yield return ("type", Inert);
        }

        if (src is not null)
        {
            yield return (isGranted ? "src" : "data-consent-src", src);
        }

        yield return ("data-consent-for", name.Trim());
    }
}
