using System.Buffers;

namespace CookieConsent;

/// <summary>Knows a bot by general signs in its user agent.</summary>
internal sealed class BotDetector : IBotDetector
{
    private static readonly SearchValues<string> Signs =
        SearchValues.Create(["bot", "crawl", "spider", "http", "headless", "monitor"], StringComparison.OrdinalIgnoreCase);

    public static bool IsBot(ReadOnlySpan<char> userAgent) => !userAgent.StartsWith("Mozilla/") || userAgent.ContainsAny(Signs);

    public bool IsBot(HttpContext context) => IsBot(context.Request.Headers.UserAgent.ToString());
}
