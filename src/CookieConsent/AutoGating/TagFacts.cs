using CookieConsent.Assets;
using CookieConsent.Html;

namespace CookieConsent.AutoGating;

/// <summary>What a start tag's attributes say about gating it.</summary>
[Flags]
internal enum TagFacts
{
    None = 0,

    /// <summary>It may load something from another host.</summary>
    MayLoad = 1,

    /// <summary>It has a <c>consent-for</c> that no tag helper has processed.</summary>
    Marked = 2,

    /// <summary>It has <c>consent-ignore</c>, or is a script or a head tag of our own gates. That covers its content.</summary>
    Exempt = 4,

    /// <summary>Its attributes are gated already, which says nothing of its content.</summary>
    HasGatedAttributes = 8,

    /// <summary>The markers of a block that is gated already.</summary>
    BeginsBlock = 16,

    EndsBlock = 32,

    /// <summary>A marker of a block whose content is still to be gated.</summary>
    Unchecked = 64,
}

internal static class TagFactsReader
{
    private static readonly TagName Template = TagName.Of("template");
    private static readonly TagName Script = TagName.Of("script");

    /// <param name="tag">The tokenizer, in or after a start tag.</param>
    /// <param name="attributes">That tag from the end of its name.</param>
    /// <param name="signs">Judges the values.</param>
    public static TagFacts Read(HtmlTokenizer tag, ReadOnlySpan<byte> attributes, AddressSigns signs)
    {
        var (facts, isLoader) = (TagFacts.None, AddressSigns.IsLoader(tag));
        for (var reader = new AttributeReader(attributes); reader.Next();)
        {
            var name = reader.Name;
            facts |= name.BeginsWith("consent-"u8) ? OfOwnersAttribute(name["consent-".Length..])
                : name.BeginsWith("data-consent-"u8) ? OfOurAttribute(tag.Name, name["data-consent-".Length..], reader.Value)
                : signs.InAttribute(isLoader, name, reader.Value) ? TagFacts.MayLoad
                : TagFacts.None;
        }

        return facts.Has(TagFacts.Unchecked) ? TagFacts.None : facts;
    }

    public static bool Has(this TagFacts facts, TagFacts any) => (facts & any) != 0;

    private static TagFacts OfOwnersAttribute(ReadOnlySpan<byte> name) =>
        name.Is("ignore"u8) ? TagFacts.Exempt : name.Is("for"u8) ? TagFacts.Marked : TagFacts.MayLoad;

    private static TagFacts OfOurAttribute(TagName tag, ReadOnlySpan<byte> name, ReadOnlySpan<byte> value) => tag == Template
        ? OfMarkersAttribute(name)
        : (name.Is("id"u8) && value.Length == ShortHash.Length) || (name.Is("for"u8) && tag == Script) ? TagFacts.Exempt
        : name.Is("attributes"u8) ? TagFacts.HasGatedAttributes
        : TagFacts.None;

    private static TagFacts OfMarkersAttribute(ReadOnlySpan<byte> name) => name.Is("for"u8) ? TagFacts.BeginsBlock
        : name.Is("end"u8) ? TagFacts.EndsBlock
        : name.Is("unchecked"u8) ? TagFacts.Unchecked
        : TagFacts.None;
}
