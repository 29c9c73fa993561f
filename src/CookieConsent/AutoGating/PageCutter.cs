using System.Text;
using CookieConsent.Gating;
using CookieConsent.Html;

namespace CookieConsent.AutoGating;

/// <summary>
/// Reads a page as it is written, and cuts out the few elements that the gate must look at. It skips what is exempt or gated already.
/// </summary>
/// <param name="gate">Knows the limit and the site's own hosts.</param>
/// <param name="charset">Is told of a <c>meta</c> tag that names one.</param>
/// <param name="fallback">The <c>noscript</c> whose content this is, if any.</param>
internal sealed class PageCutter(IPieceGate gate, PageCharset charset, Cut? fallback)
{
    private const string PlayerNames = "picture video audio object";

    private static readonly TagSet Players = new(PlayerNames);
    private static readonly TagSet Watched = new($"{HtmlTokenizer.StatefulElements} {PlayerNames} form meta html");
    private static readonly TagName Script = TagName.Of("script");
    private static readonly TagName Style = TagName.Of("style");
    private static readonly TagName Noscript = TagName.Of("noscript");
    private static readonly TagName Form = TagName.Of("form");
    private static readonly TagName Meta = TagName.Of("meta");
    private static readonly TagName Root = TagName.Of("html");
    private static readonly TagName Link = TagName.Of("a");

    private readonly HtmlTokenizer _tags = new(runsScripts: fallback is null);
    private readonly AddressSigns _signs = new(gate);
    private readonly OpenElement _element = new();

    /// <summary>The open element if it is held, and none if it is exempt.</summary>
    private Cut? _held;

    private TagName _heldName;
    private bool _heldMayLoad;
    private int _blockDepth;
    private string? _language;
    private bool _isInForm = fallback?.IsInForm == true;
    private bool _mustReadTagAgain;

    /// <summary>What became of the unfinished tag when it passed the limit: whether it is sent on, or left out.</summary>
    private bool? _sendsLargeTag;

    /// <summary>What comes before this position can be sent, unless <see cref="IsLeavingOut"/>.</summary>
    public int Settled => _held is { Kind: CutKind.Element } held ? held.Start : HoldsTag ? _tags.Start : _tags.Position;

    /// <summary>Whether it is in the middle of an element that is too large.</summary>
    public bool IsLeavingOut => _held?.Kind == CutKind.TooLarge || _sendsLargeTag == false;

    private bool HoldsTag => _tags.IsInTag && _sendsLargeTag is null;

    /// <inheritdoc cref="HtmlTokenizer.Next"/>
    public Cut? Next(ReadOnlySpan<byte> html, bool isAll)
    {
        while (_mustReadTagAgain || _tags.Next(html, isAll, _element.IsOpen ? null : Watched))
        {
            _mustReadTagAgain = false;
            if ((_element.IsOpen ? Continue(html) : Begin(html)) is { } cut)
            {
                return cut;
            }
        }

        return isAll ? EndElement(html, html.Length, html.Length) : null;
    }

    /// <summary>Stops holding what has passed the limit, and gives the position from which bytes are left out, if any are.</summary>
    public int? KeepToLimit(ReadOnlySpan<byte> html)
    {
        var start = Settled;
        if (_held is { Kind: CutKind.Element } held && html.Length - held.Start > gate.MaxBytes)
        {
            // If a player has loaded nothing so far, its other sources can wait one by one.
            _held = _heldMayLoad || !Players.Contains(_heldName) ? held with { Kind = CutKind.TooLarge } : null;
            if (_held is null)
            {
                _element.End();
                start = Settled;
            }
        }

        if (HoldsTag && html.Length - _tags.Start > gate.MaxBytes)
        {
            _sendsLargeTag = _tags.IsEndTag || _element.IsOpen || _blockDepth > 0
                || (_tags.NameEnd < _tags.Position && ReadFacts(html).Has(TagFacts.Exempt));
        }

        return IsLeavingOut ? start : null;
    }

    /// <inheritdoc cref="HtmlTokenizer.Discard"/>
    public void Discard(int count)
    {
        _tags.Discard(count);
        _held = _held is { } held ? held with { Start = Math.Max(0, held.Start - count), End = held.End - count } : null;
    }

    private TagFacts ReadFacts(ReadOnlySpan<byte> html) =>
        _tags.IsEndTag || _tags.Start < 0 ? TagFacts.None : TagFactsReader.Read(_tags, AttributesIn(html), _signs);

    private ReadOnlySpan<byte> AttributesIn(ReadOnlySpan<byte> html) => html[_tags.NameEnd.._tags.Position];

    private Cut CutAtTag(CutKind kind)
    {
        var isInLink = _tags.Open.Contains(Link) || fallback?.Place.IsInLink == true;
        var place = new ElementPlace(IsInArticle: false, isInLink, _tags.IsForeign);
        return new Cut(kind, Math.Max(0, _tags.Start), _tags.Position, place, _isInForm) { MayEndForeign = _tags.MayEndForeign };
    }

    private Cut? Begin(ReadOnlySpan<byte> html)
    {
        (var sendsLargeTag, _sendsLargeTag) = (_sendsLargeTag, null);
        if (_tags.IsEndTag)
        {
            return FollowForms();
        }

        var facts = sendsLargeTag == true ? TagFacts.Exempt : ReadFacts(html);
        _blockDepth += facts.Has(TagFacts.BeginsBlock) ? 1 : facts.Has(TagFacts.EndsBlock) && _blockDepth > 0 ? -1 : 0;
        if (sendsLargeTag is null)
        {
            ReadPageFacts(html);
        }

        var cut = _blockDepth > 0 || facts.Has(TagFacts.HasGatedAttributes) ? null : BeginElement(html, facts, sendsLargeTag == false);
        FollowForms();
        return cut;
    }

    /// <summary>What a tag says about the whole page: its charset or its language.</summary>
    private void ReadPageFacts(ReadOnlySpan<byte> html)
    {
        if (_tags.Name == Meta)
        {
            charset.ReadMeta(AttributesIn(html));
        }
        else if (_tags.Name == Root && new AttributeReader(AttributesIn(html)) is var attributes && attributes.Find("lang"u8))
        {
            _language = Encoding.Latin1.GetString(attributes.Value).Trim().Replace('_', '-');
        }
        else if (_tags.Name == Script && _language is not null && AttributesIn(html).IndexOf("/standalone.js"u8) >= 0)
        {
            gate.UseLanguage(_language);
        }
    }

    private Cut? BeginElement(ReadOnlySpan<byte> html, TagFacts facts, bool isTooLarge)
    {
        var isSuspect = isTooLarge || facts.Has(TagFacts.MayLoad | TagFacts.Marked);
        var needsContent =
            facts.Has(TagFacts.Exempt | TagFacts.Marked) || (isSuspect && _tags.HoldsText) || ContentMayLoad(html, isSuspect);
        var kind = isTooLarge ? CutKind.TooLarge : CutKind.Element;
        if (!needsContent || _tags.IsEmpty)
        {
            return isSuspect && !facts.Has(TagFacts.Exempt) ? CutAtTag(kind) : null;
        }

        _element.Begin(_tags.Name);
        (_held, _heldName, _heldMayLoad) = (facts.Has(TagFacts.Exempt) ? null : CutAtTag(kind), _tags.Name, isSuspect);
        return null;
    }

    private bool ContentMayLoad(ReadOnlySpan<byte> html, bool isSuspect)
    {
        if (_tags.Name != Script)
        {
            return _tags.Name == Style || (!_tags.IsForeign && Players.Contains(_tags.Name)) || (_tags.Name == Noscript && _tags.HoldsText);
        }

        // Data, such as JSON, is never held, and so may have any size.
        var attributes = new AttributeReader(isSuspect ? [] : AttributesIn(html));
        return !attributes.Find("type"u8) || ScriptUrls.IsCode(HtmlScanner.Decode(Encoding.Latin1.GetString(attributes.Value)));
    }

    private Cut? Continue(ReadOnlySpan<byte> html)
    {
        var place = _element.Follow(_tags);
        _sendsLargeTag = null;

        // A tag that has passed the limit itself shares the element's fate.
        if (place == OpenElement.Place.After && _tags.Start >= 0)
        {
            _mustReadTagAgain = true;
            return EndElement(html, _tags.Start, _tags.Start);
        }

        if (_held is { Kind: CutKind.Element } && !_heldMayLoad && !_tags.IsEndTag)
        {
            _heldMayLoad = _tags.HoldsText || _tags.Name == Script || _tags.Name == Style || ReadFacts(html) != TagFacts.None;
        }

        // The gate deals with the forms inside what is held.
        return _held is null ? FollowForms() : _element.IsOpen ? null : EndElement(html, _tags.Start, _tags.Position);
    }

    private Cut? EndElement(ReadOnlySpan<byte> html, int contentEnd, int end)
    {
        if (_held is not { } held)
        {
            return null;
        }

        _held = null;
        if (held.Kind == CutKind.TooLarge || _heldMayLoad)
        {
            return held with { End = end };
        }

        var content = html[held.End..contentEnd];
        var mayLoad = _heldName == Script ? content.IndexOfAny("\"'`/"u8) >= 0 : _heldName == Style && _signs.InText(content);
        return _heldName == Noscript ? held with { Kind = CutKind.Fallback, Start = held.End, End = contentEnd }
            : mayLoad ? held with { End = end }
            : null;
    }

    private Cut? FollowForms()
    {
        if (_tags.Name != Form || _tags.IsForeign || _isInForm == !_tags.IsEndTag)
        {
            return null;
        }

        _isInForm = !_tags.IsEndTag;
        return _isInForm ? null : CutAtTag(CutKind.AfterForm) with { Start = _tags.Position };
    }
}
