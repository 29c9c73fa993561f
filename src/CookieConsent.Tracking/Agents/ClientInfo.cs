namespace CookieConsent;

/// <summary>What a user agent reveals, without versions.</summary>
/// <param name="Browser">The browser's family, such as <c>Firefox</c>, if it is known.</param>
/// <param name="System">The operating system's family, such as <c>Android</c>, if it is known.</param>
/// <param name="Device">The class of device.</param>
public readonly record struct ClientInfo(string? Browser, string? System, DeviceClass Device);
