namespace CookieConsent;

/// <summary>Reads browser, system and device from a user agent. Register your own singleton to replace the built-in one.</summary>
public interface IUserAgentParser
{
    /// <summary>Reads a <c>User-Agent</c> header, which may be empty or anything at all.</summary>
    ClientInfo Parse(string userAgent);
}
