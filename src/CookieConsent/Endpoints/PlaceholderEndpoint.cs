using System.Text.Json;
using CookieConsent.Gating;
using CookieConsent.Html;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Views;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Endpoints;

/// <summary>
/// <c>GET placeholder</c>: what stands in for an embed that <c>standalone.js</c> holds back. The query describes the embed.
/// </summary>
internal sealed class PlaceholderEndpoint(ConsentViews views, PageFieldsReader pages)
{
    private static readonly string[] Attributes = ["id", "class", "style", "width", "height", "title", "alt", "controls", "hidden"];

    public async Task HandleAsync(HttpContext context)
    {
        var (consent, query) = (ConsentRoute.Begin(context), context.Request.Query);
        var page = ConsentRoute.ReadPage(context, pages);
        if (consent.Registry.Names.Find(query["for"].ToString().Trim()) is not [var subject, ..])
        {
            await Problem.WriteAsync(context, StatusCodes.Status404NotFound, "'for' must name a declared category, service or cookie.");
            return;
        }

        var name = string.Concat(query["tag"].ToString().TakeWhile(char.IsAsciiLetter));
        var attributes = string.Concat(Attributes.Select(attribute => HtmlContentExtensions.Attribute(attribute, query[attribute])));
        var placeholder = EmbedBox.Of(HtmlScanner.Scan($"<{name}{attributes}>"), ElementPlace.View) is { } box
            ? await views.RenderPlaceholderAsync(consent, box, WebUrl.Absolute(query["src"].ToString()), subject, page)
            : "";
        await context.Response.WriteAsJsonAsync(new { placeholder }, JsonSerializerOptions.Web);
    }
}
