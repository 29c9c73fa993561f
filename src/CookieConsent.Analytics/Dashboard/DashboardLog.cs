namespace CookieConsent;

internal static partial class DashboardLog
{
    [LoggerMessage(140, LogLevel.Error, "An analytics report could not be made.")]
    public static partial void ReportFailed(this ILogger logger, Exception exception);
}
