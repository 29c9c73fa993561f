using System.Globalization;
using System.Text;
using CookieConsent.Assets;
using CookieConsent.AutoGating;
using CookieConsent.Gating;
using CookieConsent.Html;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Requests;
using CookieConsent.Settings;
using CookieConsent.Sites;
using CookieConsent.State;
using CookieConsent.Texts;
using CookieConsent.Views;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Rendering;

/// <summary>Connects AutoGate to one response. An element that an earlier response had too costs a hash and a look-up.</summary>
internal sealed class AutoGatedPage(AutoGatedPages pages, ConsentFeature consent, ConsentSubject[] awaited) : IPieceGate, IGatedPage
{
    private const int MaxKeptLength = 12 * 1024;

    /// <summary>Read once, since the headers go out ahead of most of the page.</summary>
    private readonly ConsentState? _state = consent.ReadForMarkup();

    /// <summary>The page's last part may be written after the app's localization has ended.</summary>
    private readonly (CultureInfo Current, string OfTexts) _culture = (CultureInfo.CurrentUICulture, consent.Site.Texts.Culture);

    private string? _language;
    private string? _variant;
    private HashSet<string>? _forms;
    private int _sharedFormNumber;
    private byte[] _lastOwnHost = [];
    private bool _hasRenderedPlaceholder;

    public Site Site { get; } = consent.Site;

    public HostString Host { get; } = consent.Context.Request.Host;

    public string? Nonce { get; } = consent.Site.NonceOf(consent.Context);

    public ConsentSubject[] Awaited => awaited;

    public int MaxBytes => Site.Options.AutoGateMaxBytes;

    /// <summary>Differs between any two responses whose pages could be gated differently. It is the same on every instance.</summary>
    public string Version => ShortHash.Of($"{pages.VersionOf(Site)} {_state?.CacheKey} {_culture.OfTexts} {Nonce}");

    private string Path => Urls.PathOfPage(consent.Context);

    /// <summary>Without a quote it is safe in markup that is held inside an attribute too.</summary>
    private string ReturnUrl => field ??= pages.Fields.ForLateForms(consent).ReturnUrl.Replace("\"", "%22", StringComparison.Ordinal);

    /// <summary>A view or a localizer of the app's own may depend on anything in the request, so their markup is never kept.</summary>
    private bool KeepsPlaceholders =>
        Site.Texts.AreFromFiles && pages.Views.IsBuiltIn(EmbedModel.Name) && pages.Views.IsBuiltIn(ButtonModel.Name);

    private string Variant =>
        _variant ??= $"{_state?.PageKey} {_culture.OfTexts} {_language} {Host} {consent.Context.Request.PathBase.Value} "
        + $"{Nonce is null} {PageLoading.AreStylesInline(consent, Nonce)} {string.Join(',', awaited.Select(subject => subject.Key))}";

    public ConsentState? ReadState() => _state;

    public string FromAppRoot(string url) => PageLinks.FromAppRoot(consent, url);

    public (string Markup, string Forms) TakeOutForms(string markup) => NestedForms.TakeOut(consent, markup);

    public Task<string> RenderPlaceholderAsync(EmbedBox box, Uri? source, ConsentSubject? subject)
    {
        _hasRenderedPlaceholder = true;
        var fields = new PageFields(KeepsPlaceholders ? MarkupTemplate.FirstHole : ReturnUrl, "")
        {
            FormId = $"consent-{subject?.Token}-{MarkupTemplate.ThirdHole}",
        };

        return pages.Views.RenderPlaceholderAsync(consent, box, source, subject, fields);
    }

    public bool HoldsBackUndeclared(Uri url)
    {
        // Inside a mark, the owner has said what it waits for.
        var isHeldBack = Site.Options.AutoGate == AutoGateMode.All;
        if (awaited.Any(subject => !subject.IsEssential) || OwnDomains.Hold(this, url))
        {
            return false;
        }

        if (url != WebUrl.Unreadable)
        {
            pages.Log.UndeclaredThirdParty(url.IdnHost, Site.Name, Path, isHeldBack);
        }
        else if (isHeldBack)
        {
            pages.Log.UnreadableAddressInPage(Path);
        }

        return isHeldBack;
    }

    public bool IsOwnHost(ReadOnlySpan<byte> host)
    {
        if (host.SequenceEqual(_lastOwnHost))
        {
            return true;
        }

        var key = (Site, Host.Host, Name: Encoding.ASCII.GetString(host));
        if (!pages.OwnHosts.TryGet(key, out var isOwn))
        {
            isOwn = OwnDomains.PassesAsAWhole(this, key.Name);
            pages.OwnHosts.Keep(key, isOwn);
        }

        _lastOwnHost = isOwn ? host.ToArray() : _lastOwnHost;
        return isOwn;
    }

    public async ValueTask<string?> GateAsync(ReadOnlyMemory<byte> element, PageCharset charset, ElementPlace place, bool isInForm)
    {
        var hash = ElementHash.Of(element.Span, out var hasNonce);
        var key = new AutoGatedPages.ElementKey(Site, Variant, hash, charset.CodePage, place);
        if (!pages.Elements.TryGet(key, out var template) || (hasNonce && template is not null))
        {
            var html = charset.Decode(element.Span);
            (_hasRenderedPlaceholder, CultureInfo.CurrentUICulture) = (false, _culture.Current);
            TextCulture.UsePageCulture(_language);
            var gated = await new HtmlGate(this, html, place).GateAsync();
            template = gated == html ? null : new MarkupTemplate(WithoutNonce(gated));
            if (template is not null && html.StartsWith("<script", StringComparison.OrdinalIgnoreCase))
            {
                ReportScript(html, gated);
            }

            if (template is null || (!hasNonce && gated.Length <= MaxKeptLength && (KeepsPlaceholders || !_hasRenderedPlaceholder)))
            {
                pages.Elements.Keep(key, template);
            }
        }

        return template is null ? null : Fill(template, isInForm);
    }

    public string TakeForms()
    {
        var forms = _forms is null ? "" : string.Concat(_forms);
        _forms = null;
        return forms;
    }

    public void UseLanguage(string language) => (_language, _variant) = (LanguageTags.IsValid(language) ? language : null, null);

    public void ReportTooLarge() => pages.Log.ElementTooLarge(Path, MaxBytes);

    private void ReportScript(string script, string gated)
    {
        if (HtmlScanner.Scan(script) is [{ Text.Length: > 0 } inline, ..] && Marks.NameOn(inline) is null
            && HtmlScanner.Scan(gated).FirstOrDefault()?["data-consent-for"] is { } awaitedService)
        {
            pages.Log.InlineScriptWaits(awaitedService, Path);
        }

        // A snippet that was left beside its preset would count each visit twice.
        foreach (var service in Site.Registry.Services)
        {
            var loaders = service.PresetScripts.Select(tag => WebUrl.Absolute(tag.Attributes[0].Value)).OfType<Uri>();
            if (loaders.Any(url => script.Contains(url.Host + url.AbsolutePath, StringComparison.OrdinalIgnoreCase)))
            {
                pages.Log.SnippetBesidePreset(service.Key, Path);
            }
        }
    }

    private string WithoutNonce(string markup) => Nonce is null ? markup : markup.Replace(
        HtmlContentExtensions.Attribute("nonce", Nonce), HtmlContentExtensions.Attribute("nonce", MarkupTemplate.SecondHole),
        StringComparison.Ordinal);

    private string Fill(MarkupTemplate template, bool isInForm)
    {
        if (!template.HasHoles)
        {
            return template.FillText(null, null, null);
        }

        // In one of the page's forms, the placeholders of a service share a form, which waits for that one's end.
        var page = FormsFeature.Of(consent.Context);
        var number = isInForm && _forms is not null ? _sharedFormNumber : page.NextNumber();
        var markup = template.FillText(
            MarkupTemplate.Encode(ReturnUrl), MarkupTemplate.Encode(Nonce), number.ToString(CultureInfo.InvariantCulture));
        page.NoteOurForms();
        if (!isInForm)
        {
            return markup;
        }

        (markup, var forms) = TakeOutForms(markup);
        _sharedFormNumber = number;
        (_forms ??= []).Add(forms);
        return markup;
    }
}
