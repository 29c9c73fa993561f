using Microsoft.AspNetCore.Mvc.Filters;

namespace CookieConsent;

/// <summary><c>[ResponseCache]</c> removes the <c>Vary</c> header that was set when earlier middleware asked about the choice.</summary>
internal sealed class ResponseCacheWatchFilter : IAlwaysRunResultFilter
{
    public void OnResultExecuting(ResultExecutingContext context) => CacheHeaders.WatchResponseCache(RequestConsent.Of(context.HttpContext));

    public void OnResultExecuted(ResultExecutedContext context)
    {
    }
}
