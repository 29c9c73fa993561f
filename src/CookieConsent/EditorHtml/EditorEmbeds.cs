using System.Text;
using CookieConsent.Views;
using Microsoft.AspNetCore.Html;

namespace CookieConsent;

/// <summary>Gates what an editor's HTML loads from declared services, and holds back what it loads from unknown hosts.</summary>
internal sealed class EditorEmbeds(RequestConsent request, string html)
{
    private readonly List<HtmlTag> _tags = HtmlTag.Scan(html);
    private readonly List<Splice> _splices = [];
    private (int Start, OuterForm Form)? _editorsForm;
    private bool _isInLink;

    public async Task<List<Splice>> GateAsync()
    {
        for (var index = 0; index < _tags.Count; index++)
        {
            var tag = _tags[index];
            Follow(tag);
            var element = ElementAt(index);
            if (await ReplaceAsync(element) is { } replacement)
            {
                _splices.Add(new Splice(tag.Start, EndOf(element), replacement.ToHtml()));
                index += element.Count - 1;
            }
            else
            {
                DropOutsideBackgrounds(tag);
            }
        }

        LeaveForm();
        return _splices;
    }

    private static int EndOf(List<HtmlTag> element) => element[^1].End + element[^1].Text.Length;

    private static bool IsContainer(HtmlTag tag) => tag.Name is "picture" or "video" or "audio" or "object";

    private static EmbedBox? BoxOf(List<HtmlTag> element)
    {
        var tag = element[0].Name == "picture" ? element.Find(inner => inner.Name == "img") ?? element[0] : element[0];
        var shows = tag.Name is "iframe" or "img" or "picture" or "video" or "object" or "embed" || (tag.Name == "audio" && tag["controls"] is not null);
        return shows ? new EmbedBox(name => name == "style" && LoadedUrls.InStyle(tag[name] ?? "").Any() ? null : tag[name]) : null;
    }

    /// <summary>Neither links nor forms can nest, so a placeholder must know when it stands in one.</summary>
    private void Follow(HtmlTag tag)
    {
        _isInLink = tag.Name == "a" || (_isInLink && tag.Name != "/a");
        if (tag.Name == "form" && request.OuterForm is null)
        {
            _editorsForm = (tag.Start, new OuterForm());
            request.OuterForm = _editorsForm.Value.Form;
        }
        else if (tag.Name == "/form")
        {
            LeaveForm();
        }
    }

    private void LeaveForm()
    {
        if (_editorsForm is var (start, form))
        {
            // Ours go ahead of the editor's form, because that may never be closed.
            _splices.Add(new Splice(start, start, form.Followers.ToHtml()));
            request.OuterForm = null;
            _editorsForm = null;
        }
    }

    /// <summary>A tag with all up to its end tag, where the two load as one. An unclosed player ends with its sources.</summary>
    private List<HtmlTag> ElementAt(int index)
    {
        var tag = _tags[index];
        if (!tag.HoldsText && !IsContainer(tag))
        {
            return [tag];
        }

        for (var (last, depth) = (index, 0); last < _tags.Count; last++)
        {
            depth += _tags[last].Name == tag.Name ? 1 : _tags[last].Name == $"/{tag.Name}" ? -1 : 0;
            if (depth == 0)
            {
                return _tags[index..(last + 1)];
            }
        }

        return [tag, .. _tags.Skip(index + 1).TakeWhile(inner => inner.Name is "source" or "track" or "param")];
    }

    private async Task<IHtmlContent?> ReplaceAsync(List<HtmlTag> element)
    {
        var tag = element[0];
        var urls = element.SelectMany(inner => LoadedUrls.Of(inner)).ToList();
        var canBeMarked = tag.HoldsText || IsContainer(tag) || tag.Name is "img" or "embed" or "link";
        if (canBeMarked && tag["consent-for"]?.Trim() is { Length: > 0 } name)
        {
            return await EmbedGate.RenderAsync(request, name, Markup(element), BoxOf(element), urls.FirstOrDefault());
        }

        var verdict = HostVerdict.Of(request, urls, element.SelectMany(LoadedUrls.BareHostsOf));
        if (verdict.Unknown is [var unknown, ..])
        {
            return await NoticeAsync(BoxOf(element), unknown);
        }

        IHtmlContent? gated = null;
        foreach (var service in verdict.Services)
        {
            gated = await EmbedGate.RenderAsync(request, service.Key, gated ?? Markup(element), BoxOf(element), urls.FirstOrDefault());
        }

        return gated;
    }

    private async Task<IHtmlContent> NoticeAsync(EmbedBox? box, Uri url) => box is { IsVisible: true } && url != LoadedUrls.Unreadable
        ? new HtmlString(await ViewRenderer.RenderAsync(request, new EmbedModel(request, box, url) { OpenUrl = _isInLink ? null : url.AbsoluteUri }))
        : new HtmlString("<!-- held back -->");

    /// <summary>The element as typed, with <c>consent-src</c> as its source, and closed so that it cannot swallow what follows.</summary>
    private HtmlString Markup(List<HtmlTag> element)
    {
        var tag = element[0];
        var markup = new StringBuilder(html[tag.Start..EndOf(element)]);
        if (tag["consent-src"] is { } source)
        {
            // The first of two attributes counts, so this also overrides a stand-in src.
            var src = new HtmlContentBuilder().AppendAttribute("src", Urls.Resolve(request.Context.Request, source.Trim()));
            markup.Insert(tag.Name.Length + 1, src.ToHtml());
        }

        var isOpen = (tag.HoldsText || IsContainer(tag)) && element[^1].Name != $"/{tag.Name}";
        return new HtmlString(markup.Append(isOpen ? $"</{tag.Name}>" : "").ToString());
    }

    /// <summary>An element with a background may hold the whole article, so only the attribute is left out.</summary>
    private void DropOutsideBackgrounds(HtmlTag tag)
    {
        foreach (var attribute in tag.Attributes.Where(attribute => attribute.Name is "style" or "background"))
        {
            var urls = LoadedUrls.InStyle(attribute.Name == "style" ? attribute.Value : $"url({attribute.Value})");
            if (!HostVerdict.Of(request, urls, []).Passes)
            {
                _splices.Add(new Splice(attribute.Start, attribute.End, " "));
            }
        }
    }
}
