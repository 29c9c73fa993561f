using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Writing;

/// <summary>The messages of writing to the store.</summary>
internal static partial class WritingLog
{
    [LoggerMessage(103, LogLevel.Error, "{Count} analytics events were lost at shutdown, because the store did not take them in time.")]
    public static partial void LostAtShutdown(this ILogger logger, long count);

    [LoggerMessage(104, LogLevel.Error, "The analytics store refused one event of type {Type}. The others in its batch were stored.")]
    public static partial void EventRefused(this ILogger logger, Exception exception, string type);
}
