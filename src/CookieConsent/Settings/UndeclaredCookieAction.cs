namespace CookieConsent;

/// <summary>What happens when the server sets a cookie that the registry does not know.</summary>
public enum UndeclaredCookieAction
{
    /// <summary>It is sent, and its name is logged once.</summary>
    Report,

    /// <summary>It is dropped, and its name is logged once. Sign-in and antiforgery cookies still pass.</summary>
    Block,
}
