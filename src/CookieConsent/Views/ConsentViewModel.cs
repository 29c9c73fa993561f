using CookieConsent.Html;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Html;

namespace CookieConsent.Views;

/// <summary>What every view can use.</summary>
public abstract class ConsentViewModel
{
    private readonly PageLinks _links;

    private protected ConsentViewModel(ModelContext context)
    {
        Context = context;
        _links = new PageLinks(context.Consent);
    }

    /// <summary>Everything that the site has declared.</summary>
    public ConsentRegistry Registry => Consent.Registry;

    /// <summary>The texts in the request's language.</summary>
    public ConsentTexts Texts => Consent.Site.Texts;

    /// <summary>The cookie policy in the request's language, if the site has set one.</summary>
    public string? PolicyUrl => _links.Policy;

    /// <summary>
    /// The page that a visitor without script goes back to. Markup that a cache may share leaves out the query, or all
    /// of it.
    /// </summary>
    public string ReturnUrl => Context.Page.ReturnUrl;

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

            return html.AppendHtml(MoreFields);
        }
    }

    internal abstract string ViewName { get; }

    internal ConsentFeature Consent => Context.Consent;

    private protected ModelContext Context { get; }

    private protected virtual IHtmlContent MoreFields => HtmlString.Empty;

    /// <summary>Another page may have another language, so its script adds the version of its own texts.</summary>
    private protected KeyValuePair<string, string?>[] Fields => Consent.IsForAnotherPage
        ? [.. Context.Page.ToQuery(Texts.Culture)]
        : [new("returnUrl", ReturnUrl), new("version", Context.Views.VersionOf(Consent.Site)), .. Context.Page.ToQuery(Texts.Culture)];

    /// <summary>The URL of a route, such as <c>accept-all</c> or <c>preferences</c>.</summary>
    public string UrlFor(string action) => _links.Root + action;

    /// <summary>
    /// Renders a button through <c>Button.cshtml</c>, in a form of its own. A <c>configure</c> button submits the form
    /// that it stands in.
    /// </summary>
    /// <param name="action">The action, such as <c>accept-all</c> or <c>preferences</c>.</param>
    /// <param name="label">What the button says.</param>
    /// <param name="defaultClass">The button's class, unless <c>Button.cshtml</c> gives it one.</param>
    public Task<IHtmlContent> ButtonAsync(string action, string label, string? defaultClass)
    {
        var text = new HtmlContentBuilder().Append(label);
        var button = new ButtonModel(Context, action, text, MoreFields) { NeedsForm = action != Routes.Configure };
        return Context.Views.RenderButtonAsync(button, defaultClass);
    }

    /// <summary>
    /// Adds one of the stylesheets that only some pages need: <c>preferences.css</c>, <c>policy.css</c> or <c>embed.css</c>.
    /// </summary>
    public IHtmlContent Stylesheet(string name)
    {
        if (Consent.IsForAnotherPage)
        {
            return HeadMarkup.BuiltInStylesheet(Consent, name, nonce: null, isInline: false);
        }

        // The preferences come with a request of their own, and hold up no page.
        var nonce = Consent.Site.NonceOf(Consent.Context);
        var isInline = this is EmbedModel or InfoModel && PageLoading.AreStylesInline(Consent, nonce);
        return HeadMarkup.BuiltInStylesheet(Consent, name, nonce, isInline);
    }
}
