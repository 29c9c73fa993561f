namespace CookieConsent;

/// <summary>Has the last word on every response, as its headers are about to be sent.</summary>
internal static class ResponseFinisher
{
    public static async Task FinishAsync(RequestConsent request)
    {
        var response = request.Context.Response;
        var isPage = response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true;
        if (request.DeferredChoice is { } deferred)
        {
            await deferred();
        }

        // A page without <cookie-consent-scripts />, or one from the output cache, still gets its callbacks' cookies.
        if (isPage && !request.Site.IsShared && request.AcceptedOutput is null)
        {
            await CallbackRunner.RunAcceptedOnceAsync(request);
        }

        request.Site.Guard.Filter(request);
        if (MaySweep(request, isPage))
        {
            CookieSweeper.Sweep(request);
        }

        CacheHeaders.Finish(request);
    }

    /// <summary>A deletion makes a response private, which is too high a price for an asset or a page that everyone shares.</summary>
    private static bool MaySweep(RequestConsent request, bool isPage)
    {
        var headers = request.Context.Response.Headers;
        var isAsset = !isPage && (headers.ETag.Count > 0 || headers.CacheControl.Count > 0);
        return !(request.Site.IsShared || isAsset) || CacheHeaders.IsPrivate(headers);
    }
}
