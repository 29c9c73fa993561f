using System.Text.Json;
using CookieConsent.Views;

namespace CookieConsent;

/// <summary><c>GET preferences</c>: the choices as a page, or as a panel in JSON for the script's dialog.</summary>
internal static class PreferencesEndpoint
{
    public static async Task HandleAsync(HttpContext context)
    {
        var request = ConsentRoute.Begin(context);
        ConsentRoute.UsePageCulture(context.Request.Query["culture"]);
        request.PageNote = context.Request.Query["page"].ToString();
        var returnUrl = Urls.ReturnTarget(context.Request, context.Request.Query["returnUrl"]);

        if (ConsentRoute.WantsJson(context.Request))
        {
            var panel = await ViewRenderer.RenderAsync(request, new PreferencesModel(request, returnUrl, isPage: false, error: null));
            await context.Response.WriteAsJsonAsync(new { panel }, JsonSerializerOptions.Web);
        }
        else
        {
            await WritePageAsync(request, returnUrl, error: null);
        }
    }

    public static async Task WritePageAsync(RequestConsent request, string returnUrl, string? error)
    {
        // No vendor needs to run on the page where a visitor comes to refuse it.
        request.AcceptedOutput ??= Task.FromResult<List<HeadElement>>([]);

        var panel = await ViewRenderer.RenderAsync(request, new PreferencesModel(request, returnUrl, isPage: true, error));
        var page = await ViewRenderer.RenderAsync(request, new PreferencesPageModel(request, returnUrl, panel));

        var response = request.Context.Response;
        response.ContentType = "text/html; charset=utf-8";
        response.Headers.TryAdd("X-Frame-Options", "SAMEORIGIN");
        await response.WriteAsync(page);
    }
}
