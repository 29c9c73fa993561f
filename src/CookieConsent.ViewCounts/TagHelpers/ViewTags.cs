using CookieConsent.Logging;
using CookieConsent.ViewCounts.Beacon;
using CookieConsent.ViewCounts.Storage;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace CookieConsent.ViewCounts.TagHelpers;

/// <summary>Does the work of <c>&lt;view-count&gt;</c> and <c>&lt;record-view&gt;</c>.</summary>
internal sealed partial class ViewTags(
    IViews views, BeaconRoutes routes, BeaconTokens tokens, IOptions<ViewCountOptions> options, ILoggerFactory loggers)
{
    /// <summary>A page with many counts waits only once.</summary>
    private bool _hasTimedOut;

    /// <summary>The script's URL, below the app's root.</summary>
    public string ScriptUrl => routes.RoutePath is { } root
        ? $"{root}/{routes.Script.Url}"
        : throw new InvalidOperationException("<record-view> needs its routes. Call app.MapViewCounts().");

    public ViewQuery Query(object entity, string? collection) =>
        string.IsNullOrWhiteSpace(collection) ? views.For(entity) : views.For(entity).Collection(collection);

    public string TokenFor(ViewQuery query) => tokens.Seal(query.Request);

    /// <summary>A count that cannot be read must not cost the visitor the page.</summary>
    public async Task<long?> TryCountAsync(ViewQuery query, CancellationToken cancellation)
    {
        if (_hasTimedOut)
        {
            return null;
        }

        try
        {
            // A slow count goes on after the timeout, so that a later page finds it if it is remembered.
            return await Deadline.WaitAsync(
                () => query.CountAsync(cancellation), options.Value.ReadTimeout, nameof(ViewCountOptions.ReadTimeout), cancellation);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            _hasTimedOut = exception is TimeoutException;
            CountFailed(loggers.CreateLogger(ConsentLog.Category), exception);
            return null;
        }
    }

    [LoggerMessage(202, LogLevel.Error, "<view-count> could not read its count, and shows nothing.")]
    private static partial void CountFailed(ILogger logger, Exception exception);
}
