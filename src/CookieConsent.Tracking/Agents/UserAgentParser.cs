namespace CookieConsent;

/// <summary>Reads the families of browser and system from the tokens that they are known by.</summary>
internal sealed class UserAgentParser : IUserAgentParser
{
    private static readonly (string Token, string Name)[] Browsers = [("Edg", "Edge"), ("Firefox/", "Firefox"), ("Chrome/", "Chrome"), ("Safari/", "Safari")];
    private static readonly (string Token, string Name)[] Systems =
        [("Android", "Android"), ("iPhone", "iOS"), ("iPad", "iOS"), ("Windows", "Windows"), ("Macintosh", "macOS"), ("Linux", "Linux")];

    public ClientInfo Parse(string userAgent)
    {
        bool Has(string token) => userAgent.Contains(token, StringComparison.Ordinal);
        var system = Array.Find(Systems, known => Has(known.Token)).Name;
        var device = system is null ? DeviceClass.Unknown : Has("iPad") ? DeviceClass.Tablet : Has("Mobi") ? DeviceClass.Mobile : DeviceClass.Desktop;
        return new ClientInfo(Array.Find(Browsers, known => Has(known.Token)).Name, system, device);
    }
}
