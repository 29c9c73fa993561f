using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using CookieConsent.Views;
using Microsoft.AspNetCore.Html;

namespace CookieConsent;

/// <summary>
/// The markup that is on every page, rendered once for each language and choice. A view or a localizer
/// of the app's own may depend on anything in the request, so what comes from those is never kept.
/// </summary>
internal sealed partial class MarkupCache(ConsentSite site)
{
    private const int Capacity = 512;
    private const int MaxKeyLength = 2048;

    private readonly Memo<Key, MarkupTemplate> _templates = new(Capacity);
    private readonly Memo<(HeadElement, string?, bool), (string Id, MarkupTemplate Markup)> _elements = new(Capacity);

    /// <param name="request">The request.</param>
    /// <param name="view">The view's name.</param>
    /// <param name="variant">Stands for all that the model shows, apart from the language, the return URL and the page's note.</param>
    /// <param name="createModel">Makes the model with the given return URL.</param>
    public async ValueTask<IHtmlContent> ViewAsync(RequestConsent request, string view, string variant, Func<string, ConsentViewModel> createModel)
    {
        var (returnUrl, note) = (Urls.OfPage(request.Context), request.PageNote);
        var key = KeyOf(request, view, variant, hasNonce: false);
        if (!_templates.TryGet(key, out var template))
        {
            if (variant.Length > MaxKeyLength || !site.Texts.AreFromFiles || !ViewRenderer.IsBuiltIn(request, view))
            {
                return new HtmlString(await ViewRenderer.RenderAsync(request, createModel(returnUrl)));
            }

            request.PageNote = key.HasNote ? MarkupTemplate.SecondHole : "";
            var html = await ViewRenderer.RenderAsync(request, createModel(MarkupTemplate.FirstHole));
            request.PageNote = note;
            template = _templates.Keep(key, new MarkupTemplate(view == BannerModel.Name ? Indentation().Replace(html, "\n") : html));
        }

        return template.Fill(HtmlEncoder.Default.Encode(returnUrl), HtmlEncoder.Default.Encode(note));
    }

    public IHtmlContent Library(RequestConsent request, string? nonce)
    {
        var note = request.PageNote;
        var key = KeyOf(request, nameof(Library), site.IsShared ? "" : request.Consult().PageKey, nonce is not null);
        if (!_templates.TryGet(key, out var template))
        {
            request.PageNote = key.HasNote ? MarkupTemplate.SecondHole : "";
            template = new MarkupTemplate(HeadMarkup.Library(request, new PageLinks(request), key.HasNonce ? MarkupTemplate.FirstHole : null).ToHtml());
            request.PageNote = note;
            if (site.Texts.AreFromFiles)
            {
                _templates.Keep(key, template);
            }
        }

        // The note stands in a URL there.
        return template.Fill(Encode(nonce), UrlEncoder.Default.Encode(note));
    }

    /// <summary>Appends each distinct element once.</summary>
    public void AppendElements(IHtmlContentBuilder html, RequestConsent request, IEnumerable<HeadElement> elements, string? nonce)
    {
        List<string> written = [];
        foreach (var element in elements)
        {
            var key = (element, request.Context.Request.PathBase.Value, nonce is not null);
            if (!_elements.TryGet(key, out var known))
            {
                known = (element.Id, new MarkupTemplate(element.ToTag(new PageLinks(request), nonce is null ? null : MarkupTemplate.FirstHole).ToHtml()));
                if (element.Content.Length <= MaxKeyLength)
                {
                    _elements.Keep(key, known);
                }
            }

            if (!written.Contains(known.Id))
            {
                written.Add(known.Id);
                html.AppendHtml(known.Markup.Fill(Encode(nonce)));
            }
        }
    }

    private static string? Encode(string? value) => value is null ? null : HtmlEncoder.Default.Encode(value);

    private static Key KeyOf(RequestConsent request, string kind, string variant, bool hasNonce) =>
        new(kind, variant, PageLinks.Culture, request.Context.Request.PathBase.Value, request.PageNote.Length > 0, hasNonce);

    [GeneratedRegex(@"\s*\n\s*")]
    private static partial Regex Indentation();

    private readonly record struct Key(string Kind, string Variant, string Culture, string? PathBase, bool HasNote, bool HasNonce);
}
