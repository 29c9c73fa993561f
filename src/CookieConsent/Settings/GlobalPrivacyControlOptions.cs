namespace CookieConsent;

/// <summary>How the <c>Sec-GPC</c> signal is handled.</summary>
public sealed class GlobalPrivacyControlOptions
{
    /// <summary>Whether the signal refuses the categories that sell or share data. The default is <see langword="true"/>.</summary>
    public bool Enabled { get; set; } = true;

    /// <summary>When the site last confirmed that it honors the signal. Setting it serves <c>/.well-known/gpc.json</c>. Unset by default.</summary>
    public DateOnly? LastUpdate { get; set; }
}
