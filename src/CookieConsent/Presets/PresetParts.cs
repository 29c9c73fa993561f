namespace CookieConsent;

/// <summary>Shorthands over the public builders, so that a preset reads as a table.</summary>
internal static class PresetParts
{
    /// <summary>A cookie on the site's own domain. Without a duration it ends with the session.</summary>
    public static ConsentServiceBuilder Sets(this ConsentServiceBuilder service, string name, TimeSpan? duration, string purpose) =>
        service.Cookie(name, cookie => Describe(cookie, duration, purpose));

    /// <summary>A cookie on the site's own domain that another preset declares too.</summary>
    public static ConsentServiceBuilder Shares(this ConsentServiceBuilder service, string name, TimeSpan? duration, string purpose) =>
        service.Cookie(name, cookie => Describe(cookie, duration, purpose).Shared());

    /// <summary>A cookie on the vendor's domain.</summary>
    public static ConsentServiceBuilder SetsOn(this ConsentServiceBuilder service, string domain, string name, TimeSpan? duration, string purpose) =>
        service.Cookie(name, cookie => Describe(cookie, duration, purpose).ThirdParty(domain));

    public static ConsentServiceBuilder Stores(this ConsentServiceBuilder service, string key, string purpose) =>
        service.LocalStorage(key, entry => entry.Description(purpose));

    public static ConsentServiceBuilder StoresForTab(this ConsentServiceBuilder service, string key, string purpose) =>
        service.SessionStorage(key, entry => entry.Description(purpose));

    private static ConsentCookieBuilder Describe(ConsentCookieBuilder cookie, TimeSpan? duration, string purpose) =>
        (duration is { } lifetime ? cookie.Duration(lifetime) : cookie.Session()).Description(purpose);
}
