using System.Text.Json;
using CookieConsent.Callbacks;
using CookieConsent.Html;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Registry;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using CookieConsent.Views;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Endpoints;

/// <summary><c>GET state</c>, and the same JSON as the answer to a POST.</summary>
internal sealed class StateEndpoint(
    CallbackRunner callbacks, PageFieldsReader pages, HeadRenderer head, BannerRenderer banners, ConsentViews views)
{
    public async Task HandleAsync(HttpContext context)
    {
        var consent = ConsentRoute.Begin(context);
        var page = ConsentRoute.ReadPage(context, pages);

        // Another site can make a browser send this request, but must not set callbacks off with it.
        var elements = SameOrigin.Allows(context.Request) ? await callbacks.RunAcceptedOnceAsync(consent) : [];
        await WriteAsync(consent, elements, page, isStale: false);
    }

    public async Task WriteAsync(ConsentFeature consent, List<HeadElement> elements, PageFields page, bool isStale)
    {
        var state = consent.ReadForResponse();
        var scripts = new HtmlContentBuilder();
        head.AppendElements(scripts, consent, elements, nonce: null);

        var answer = new
        {
            state.NeedsChoice,
            Granted = state.Granted.Select(subject => subject.Key),
            state.ConsentId,
            Version = views.VersionOf(consent.Site),
            Stale = isStale,
            Scripts = scripts.ToHtml(),
            Banner = state.NeedsChoice
                ? await views.RenderAsync(
                    new BannerModel(new(views, consent, page), state) { Layout = BannerModel.LayoutOn(consent, _ => page.ReturnUrl) })
                : null,
        };

        // The app's own JSON settings must not rename what the script reads.
        var json = JsonSerializer.SerializeToNode(answer, JsonSerializerOptions.Web)!;
        if (consent.Context.Request.Query.ContainsKey("standalone"))
        {
            // That script was sent before the page's language was known.
            json["error"] = consent.Site.Texts["errors.save"];
            json["reopen"] = (await banners.RenderReopenButtonAsync(consent))?.ToHtml();
        }

        await consent.Context.Response.WriteAsJsonAsync(json, JsonSerializerOptions.Web);
    }
}
