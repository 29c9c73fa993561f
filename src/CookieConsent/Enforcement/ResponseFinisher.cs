namespace CookieConsent;

/// <summary>Has the last word on every response, as its headers are about to be sent.</summary>
internal static class ResponseFinisher
{
    public static Task FinishAsync(RequestConsent request)
    {
        var isPage = request.Context.Response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true;
        if (request.DeferredChoice is not null || OwesCallbacks(request, isPage))
        {
            return CatchUpAndFinishAsync(request, isPage);
        }

        Finish(request, isPage);
        return Task.CompletedTask;
    }

    /// <summary>A page without <c>cookie-consent-scripts</c>, or one from the output cache, still gets its callbacks' cookies.</summary>
    private static bool OwesCallbacks(RequestConsent request, bool isPage) =>
        isPage && !request.Site.IsShared && request.AcceptedOutput is null && CallbackRunner.AreAnyDue(request);

    private static async Task CatchUpAndFinishAsync(RequestConsent request, bool isPage)
    {
        if (request.DeferredChoice is { } deferred)
        {
            await deferred();
        }

        if (OwesCallbacks(request, isPage))
        {
            await CallbackRunner.RunAcceptedOnceAsync(request);
        }

        Finish(request, isPage);
    }

    private static void Finish(RequestConsent request, bool isPage)
    {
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
