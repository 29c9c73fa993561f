namespace CookieConsent;

/// <summary>The injected <see cref="ICookieConsent"/>. It follows the current request, so a singleton can hold it too.</summary>
internal sealed class CurrentRequestConsent(IHttpContextAccessor accessor, ConsentSite site) : ICookieConsent
{
    public ConsentRegistry Registry => site.Registry;

    public bool NeedsChoice => Current.NeedsChoice;

    public string CacheKey => Current.CacheKey;

    public string? ConsentId => Current.ConsentId;

    private RequestConsent Current => accessor.HttpContext is { } context ? RequestConsent.Of(context) : RequestConsent.WithoutVisitor(site);

    public bool HasConsentFor(string name) => Current.HasConsentFor(name);

    public ConsentStatus StatusOf(string name) => Current.StatusOf(name);
}
