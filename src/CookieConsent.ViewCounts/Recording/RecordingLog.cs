using Microsoft.Extensions.Logging;

namespace CookieConsent.ViewCounts.Recording;

internal static partial class RecordingLog
{
    public const string Category = "CookieConsent.ViewQueue";

    [LoggerMessage(
        200,
        LogLevel.Error,
        "Views of {Entity} cannot be written. They wait in memory until they can. If the tables are missing, add a migration.")]
    public static partial void ViewsWaiting(this ILogger logger, Exception exception, string entity);

    [LoggerMessage(201, LogLevel.Warning, "{Count} views were dropped: {Reason}.")]
    public static partial void ViewsDropped(this ILogger logger, Exception? exception, long count, string reason);

    [LoggerMessage(
        203,
        LogLevel.Warning,
        "The key of {Entity} has the collation {Collation}, but its view tables do not. Keys that only this collation tells apart "
        + "share a count, and ordering by views is slower. Set KeyCollation to that name in HasViews(), and add a migration.")]
    public static partial void CollationDiffers(this ILogger logger, string entity, string collation);
}
