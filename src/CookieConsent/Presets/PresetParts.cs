namespace CookieConsent;

/// <summary>Shorthands over the public builders, so that a preset reads as a table.</summary>
internal static class PresetParts
{
    /// <summary>A cookie on the site's own domain. Without a duration it ends with the session.</summary>
    public static ConsentServiceBuilder Sets(this ConsentServiceBuilder service, string name, TimeSpan? duration, string purpose) =>
        service.Cookie(name, cookie => Describe(cookie, duration, purpose));

    /// <summary>A cookie on the vendor's domain.</summary>
    public static ConsentServiceBuilder SetsOn(this ConsentServiceBuilder service, string domain, string name, TimeSpan? duration, string purpose) =>
        service.Cookie(name, cookie => Describe(cookie, duration, purpose).ThirdParty(domain));

    public static ConsentServiceBuilder Stores(this ConsentServiceBuilder service, string key, string purpose) =>
        service.LocalStorage(key, entry => entry.Description(purpose));

    public static ConsentServiceBuilder StoresForTab(this ConsentServiceBuilder service, string key, string purpose) =>
        service.SessionStorage(key, entry => entry.Description(purpose));

    /// <summary>Once granted, runs our script that sets up the vendor's queue, and then the vendor's own file.</summary>
    public static ConsentServiceBuilder Loads(this ConsentServiceBuilder service, string vendor, object? settings, string url) =>
        service.PresetScript(Asset(vendor), settings).PresetScript(url, new { async = true, data_vendor = vendor });

    /// <summary>Once granted, loads a library that the site's own code calls. Later deferred scripts wait for it.</summary>
    public static ConsentServiceBuilder LoadsLibrary(this ConsentServiceBuilder service, string url) =>
        service.PresetScript(url, new { defer = true });

    public static string Asset(string vendor) => $"{AssetCatalog.Scheme}vendor-{vendor}.js";

    private static ConsentCookieBuilder Describe(ConsentCookieBuilder cookie, TimeSpan? duration, string purpose) =>
        (duration is { } lifetime ? cookie.Duration(lifetime) : cookie.Session()).Description(purpose);
}
