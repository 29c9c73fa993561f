using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Collection;

/// <summary>The messages of collecting events.</summary>
internal static partial class CollectionLog
{
    [LoggerMessage(105, LogLevel.Warning, "The event '{Name}' was not recorded: {Reason}")]
    public static partial void EventInvalid(this ILogger logger, string name, string reason);

    [LoggerMessage(106, LogLevel.Error, "A request could not be recorded. Its response is unharmed.")]
    public static partial void RecordingFailed(this ILogger logger, Exception exception);

    [LoggerMessage(159, LogLevel.Debug, "The time of the last browser event could not be stored. The events themselves are stored.")]
    public static partial void LastEventNotNoted(this ILogger logger, Exception exception);
}
