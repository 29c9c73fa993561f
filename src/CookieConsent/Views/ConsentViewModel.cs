using Microsoft.AspNetCore.Html;

namespace CookieConsent.Views;

/// <summary>What every view can use.</summary>
public abstract class ConsentViewModel
{
    private readonly PageLinks _links;

    private protected ConsentViewModel(RequestConsent request, string? returnUrl = null)
    {
        Request = request;
        _links = new PageLinks(request);
        ReturnUrl = returnUrl ?? Urls.OfPage(request.Context);
    }

    /// <summary>Everything that the site has declared.</summary>
    public ConsentRegistry Registry => Request.Registry;

    /// <summary>The texts in the request's language.</summary>
    public ConsentTexts Texts => Request.Site.Texts;

    /// <summary>The cookie policy in the request's language, if the site has set one.</summary>
    public string? PolicyUrl => _links.Policy;

    /// <summary>The page that a visitor without script goes back to.</summary>
    public string ReturnUrl { get; }

    /// <summary>The hidden fields that every form needs: where to go back to, and what was shown in which language.</summary>
    public virtual IHtmlContent FormFields
    {
        get
        {
            var html = new HtmlContentBuilder();
            foreach (var (name, value) in Fields)
            {
                html.AppendField(name, value ?? "");
            }

            return html;
        }
    }

    internal abstract string ViewName { get; }

    private protected RequestConsent Request { get; }

    private protected KeyValuePair<string, string?>[] Fields =>
        [new("returnUrl", ReturnUrl), new("version", Request.Site.Disclosures.Current.Version), .. _links.PageFields];

    /// <summary>The URL of a route, such as <c>accept-all</c> or <c>preferences</c>.</summary>
    public string UrlFor(string action) => _links.Root + action;

    /// <summary>Links one of the stylesheets that only some pages need: <c>preferences.css</c>, <c>policy.css</c> or <c>embed.css</c>.</summary>
    public IHtmlContent Stylesheet(string name) => HeadMarkup.BuiltInStylesheet(Request, name, PageLinks.NonceOf(Request));
}
