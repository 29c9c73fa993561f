using CookieConsent.Markup;
using CookieConsent.Requests;
using CookieConsent.Texts;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Endpoints;

/// <summary>What the choice, preferences and state routes have in common.</summary>
internal static class ConsentRoute
{
    /// <summary>Starts a response that is about one visitor.</summary>
    public static ConsentFeature Begin(HttpContext context)
    {
        var consent = ConsentFeature.Of(context);
        consent.Cache.MarkPersonal();
        PathBaseFeature.Remember(context);
        context.Response.Headers.CacheControl = "no-store";
        return consent;
    }

    /// <summary>What the query of a GET says about the page that sent it.</summary>
    public static PageFields ReadPage(HttpContext context, PageFieldsReader pages)
    {
        var query = context.Request.Query;
        TextCulture.UsePageCulture(query["culture"]);
        return pages.FromSent(context, query["returnUrl"], query["page"]);
    }

    public static bool WantsJson(HttpRequest request)
    {
        var accepted = request.GetTypedHeaders().Accept;
        double Quality(string type) => accepted
            .Where(value => value.MediaType.Equals(type, StringComparison.OrdinalIgnoreCase))
            .Max(value => (double?)(value.Quality ?? 1)) ?? 0;

        return Quality("application/json") > Quality("text/html");
    }
}
