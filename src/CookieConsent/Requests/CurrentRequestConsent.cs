using CookieConsent.Sites;
using CookieConsent.State;

namespace CookieConsent.Requests;

/// <summary>The injected <see cref="ICookieConsent"/>. It follows the current request or circuit, so a singleton can hold it too.</summary>
internal sealed class CurrentRequestConsent(CurrentRequest current, SiteStore sites) : ICookieConsent
{
    public ConsentRegistry Registry => Request?.Registry ?? sites.Shared.Registry;

    public bool NeedsChoice => Request?.NeedsChoice ?? WithoutVisitor.NeedsChoice;

    public string CacheKey => Request?.CacheKey ?? WithoutVisitor.CacheKey;

    public string? ConsentId => Request?.ConsentId;

    private ConsentFeature? Request => current.Context is { } context ? ConsentFeature.Of(context) : null;

    private ConsentState WithoutVisitor => sites.Shared.Rules.WithoutCookie();

    public bool HasConsentFor(string name) => StatusOf(name) == ConsentStatus.Granted;

    public ConsentStatus StatusOf(string name) => Request?.StatusOf(name) ?? WithoutVisitor.StatusOf(sites.Shared.Resolve(name));
}
