using CookieConsent.Http;
using CookieConsent.Requests;
using CookieConsent.Views;
using Microsoft.AspNetCore.Html;

namespace CookieConsent.Rendering;

/// <summary>Renders the banner while the visitor has something to answer, and the reopen button if the site has one.</summary>
internal sealed class BannerRenderer(ViewCache cache)
{
    /// <returns><see langword="null"/> if there is nothing to show.</returns>
    public async ValueTask<IHtmlContent?> RenderAsync(ConsentFeature consent)
    {
        var own = consent.ReadForMarkup();
        var state = own ?? consent.Site.Rules.WithoutCookie();

        // It is in the page from the start, and the stylesheet hides it while the banner is there.
        var button = await RenderReopenButtonAsync(consent);
        if (!state.NeedsChoice)
        {
            return button;
        }

        var layout = BannerModel.LayoutOn(consent, consent.Cache.Fragment is null ? Urls.PathOfPage : _ => "");
        var variant = layout == consent.Site.Options.Banner.Layout ? own?.PageKey ?? "" : $"{layout} {own?.PageKey}";
        var banner = cache.Find(consent, BannerModel.Name, variant) ?? await cache.RenderAsync(
            consent, BannerModel.Name, variant, model => new BannerModel(model, state) { IsShared = own is null, Layout = layout });
        return button is null ? banner : new HtmlContentBuilder(2).AppendHtml(banner).AppendHtml(button);
    }

    public async ValueTask<IHtmlContent?> RenderReopenButtonAsync(ConsentFeature consent) =>
        consent.Site.Options.Banner.ReopenButton && consent.Registry.NonEssential.Length > 0
            ? cache.Find(consent, ReopenModel.Name, "")
                ?? await cache.RenderAsync(consent, ReopenModel.Name, "", model => new ReopenModel(model))
            : null;
}
