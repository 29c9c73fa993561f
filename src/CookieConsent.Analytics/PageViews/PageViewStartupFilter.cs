using CookieConsent.Analytics.Routing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.PageViews;

/// <summary>Watches from ahead of all the app's middleware, so that a cached page counts and a re-executed one counts once.</summary>
internal sealed class PageViewStartupFilter(PageViewRecorder recorder) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        Task OnStarting(object state)
        {
            var context = (HttpContext)state;
            recorder.RecordResponse(context, context.Response.StatusCode);
            return Task.CompletedTask;
        }

        async Task WatchAsync(HttpContext context, RequestDelegate rest)
        {
            ArrivalPathFeature.Remember(context);
            context.Response.OnStarting(OnStarting, context);
            try
            {
                await rest(context);
            }
            catch when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
            {
                // The server answers an unhandled exception without running the callbacks.
                recorder.RecordResponse(context, StatusCodes.Status500InternalServerError);
                throw;
            }
        }

        app.Use(rest => context => recorder.MayCount(context.Request) ? WatchAsync(context, rest) : rest(context));
        next(app);
    };
}
