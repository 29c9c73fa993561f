using System.Text.Encodings.Web;
using CookieConsent.Gating;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Rendering;

/// <summary>The parts of the link "Your privacy choices", and of the confirmation that an opt-out is honored.</summary>
internal sealed class OptOutRenderer(PageFieldsReader fields, GatedPages pages)
{
    public const string LinkText = "buttons.privacyChoices";

    /// <summary>A switch with a tick and a cross. Its colors are attributes, which no Content Security Policy blocks.</summary>
    public const string Icon = """
        <svg viewBox="0 0 30 14" width="30" height="14" aria-hidden="true" fill="none" stroke-width="1.3" stroke-linecap="round">
        <rect x=".6" y=".6" width="28.8" height="12.8" rx="6.4" fill="#fff" stroke="#06f"/>
        <path d="M16.5 .6H23a6.4 6.4 0 0 1 0 12.8H13.5Z" fill="#06f"/>
        <path d="M5.3 7.3l2.3 2.4L12 4.5" stroke="#06f"/><path d="M19.3 4.5l5 5m0-5l-5 5" stroke="#fff"/></svg>
        """;

    public string LinkUrl(ConsentFeature consent)
    {
        var page = fields.ForForms(consent);
        var query = QueryString.Create([new("returnUrl", page.ReturnUrl), .. page.ToQuery(consent.Site.Texts.Culture)]);
        return $"{new PageLinks(consent).Root}{Routes.Preferences}{query}";
    }

    /// <summary>The HTML inside the element that has the role <c>status</c>.</summary>
    public string RenderStatus(ConsentFeature consent)
    {
        var page = pages.For(consent);
        var (state, selling) = (page.ReadState(), page.Site.Registry.SellingOrSharing);

        // A visitor who has yet to opt in has nothing to opt out of. For the others, the script shows it as soon as it is true.
        if (selling.Length == 0 || !(state is null || state.HasOptedOut || selling.Any(state.Allows)))
        {
            return "";
        }

        var text = HtmlEncoder.Default.Encode(page.Site.Texts[state?.Signals.PrivacySignal == true ? "status.signal" : "status.optedOut"]);
        return selling.Aggregate($"<span>{text}</span>", (inner, subject) => GatedBlock.Create(page, subject.Key, negated: true, inner));
    }
}
