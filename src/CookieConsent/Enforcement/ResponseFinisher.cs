namespace CookieConsent;

/// <summary>Has the last word on every response, as its headers are about to be sent.</summary>
internal static class ResponseFinisher
{
    public static async Task FinishAsync(RequestConsent request)
    {
        var isPage = request.Context.Response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true;

        // A page without <cookie-consent-scripts />, or one from the output cache, still gets its callbacks' cookies.
        if (isPage && !request.Site.IsShared && request.AcceptedOutput is null)
        {
            await CallbackRunner.RunAcceptedOnceAsync(request);
        }
    }
}
