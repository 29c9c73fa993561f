namespace CookieConsent;

/// <summary>Whether a page's HTML depends on the visitor's choice.</summary>
public enum ConsentRendering
{
    /// <summary>The server renders what the visitor has allowed. Caches keep one copy for each choice.</summary>
    PerVisitor,

    /// <summary>Everyone gets the same HTML, for a CDN. The script shows what the visitor has allowed.</summary>
    Shared,
}
