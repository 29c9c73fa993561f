namespace CookieConsent;

/// <summary>Where a browser keeps a declared item.</summary>
public enum StorageKind
{
    /// <summary>A cookie.</summary>
    Cookie,

    /// <summary>A key in <c>localStorage</c>.</summary>
    LocalStorage,

    /// <summary>A key in <c>sessionStorage</c>.</summary>
    SessionStorage,

    /// <summary>An IndexedDB database.</summary>
    IndexedDb,
}
