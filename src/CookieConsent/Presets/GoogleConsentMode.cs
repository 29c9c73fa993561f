namespace CookieConsent;

/// <summary>When a Google tag loads under Consent Mode v2.</summary>
public enum GoogleConsentMode
{
    /// <summary>Nothing loads from Google before consent. This is the default.</summary>
    Basic,

    /// <summary>The tag loads on every page. Without consent it sets no cookie, but it does send requests to Google.</summary>
    Advanced,
}
