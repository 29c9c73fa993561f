namespace CookieConsent;

internal static class EventTypes
{
    public const string PageView = "page_view";
    public const string Click = "click";
    public const string Custom = "custom";
    public const string Conversion = "conversion";

    /// <summary>A visitor's answer to the banner, with no identifier and no time of day.</summary>
    public const string Choice = "choice";

    /// <summary>Takes back an anonymous visitor's last view of its path, which consent has turned into a full one.</summary>
    public const string Retraction = "retraction";

    /// <summary>What a browser may send.</summary>
    public static readonly string[] FromBrowser = [PageView, Click, Custom, Conversion];
}
