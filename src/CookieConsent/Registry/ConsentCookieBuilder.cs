namespace CookieConsent;

/// <summary>Declares one cookie or browser-storage key.</summary>
public sealed class ConsentCookieBuilder : ConsentItemBuilder<ConsentCookieBuilder>
{
    private readonly ConsentCookie _cookie;

    internal ConsentCookieBuilder(ConsentRegistryBuilder registry, ConsentCookie cookie)
        : base(registry, cookie) => _cookie = cookie;

    /// <summary>Labels the switch of a cookie that is declared straight on a category. The default is its name.</summary>
    public ConsentCookieBuilder Title(string title) => _cookie.Service.IsSingleCookie
        ? Change(() => _cookie.Service.DeclaredTitle = title)
        : Error("a cookie inside a service has no title. Call Title() on the service.");

    /// <summary>Sets how long it lasts. A cookie needs this or <see cref="Session"/>.</summary>
    public ConsentCookieBuilder Duration(TimeSpan duration) =>
        Change(() => (_cookie.Duration, _cookie.EndsWithSession) = (duration, false));

    /// <summary>Says that it ends when the browser closes.</summary>
    public ConsentCookieBuilder Session() => Change(() => (_cookie.Duration, _cookie.EndsWithSession) = (null, true));

    /// <summary>Sets the cookie's path, for writing and deleting it. The default is <c>/</c>.</summary>
    public ConsentCookieBuilder Path(string path) => Change(() => _cookie.Path = path?.Trim() ?? "");

    /// <summary>Says that it lives on another site's domain. It is listed, but this site can neither see nor delete it.</summary>
    public ConsentCookieBuilder ThirdParty(string domain) => Change(() => _cookie.ThirdPartyDomain = domain?.Trim() ?? "");

    /// <summary>Lets other services declare the same name, if they say so too. Consent for any of them then allows it.</summary>
    public ConsentCookieBuilder Shared() => Change(() => _cookie.IsShared = true);
}
