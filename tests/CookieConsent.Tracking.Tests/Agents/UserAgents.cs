namespace CookieConsent.Tracking.Tests.Agents;

/// <summary>The parts that browsers build their agents from.</summary>
internal static class UserAgents
{
    public const string Blink = " AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0";
    public const string WebKit = " AppleWebKit/605.1.15 (KHTML, like Gecko)";
    public const string WindowsChrome = "Mozilla/5.0 (Windows NT 10.0; Win64; x64)" + Blink + " Safari/537.36";
    public const string AndroidChrome = "Mozilla/5.0 (Linux; Android 10; K)" + Blink + " Mobile Safari/537.36";
    public const string LinuxFirefox = "Mozilla/5.0 (X11; Linux x86_64; rv:141.0) Gecko/20100101 Firefox/141.0";
    public const string IPhone = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_2 like Mac OS X)" + WebKit;
    public const string Mac = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)" + WebKit;
}
