using CookieConsent.Caching;
using CookieConsent.Http;
using CookieConsent.Logging;
using CookieConsent.Sites;
using CookieConsent.State;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Requests;

/// <summary>
/// What the request's visitor has allowed. The cookie is read when it is first needed. The only way to the whole state is
/// <see cref="ReadForResponse"/>, which tells the caches.
/// </summary>
internal sealed class ConsentFeature(HttpContext context, SiteFeature site, CacheFeature cache, StateReader reader, ConsentLog log)
    : ICookieConsent
{
    private ConsentState? _initialState;
    private ChoiceChange? _change;
    private Func<HttpContext>? _circuit;

    public HttpContext Context => context;

    public Site Site => site.Site;

    /// <inheritdoc cref="SiteFeature.HasOnePrivacySignalDate"/>
    public bool HasOnePrivacySignalDate => site.HasOnePrivacySignalDate;

    public CacheFeature Cache => cache;

    /// <summary>Whether markup goes into a page of another request, whose nonce, policy and language are not known.</summary>
    public bool IsForAnotherPage { get; private set; }

    public ConsentRegistry Registry => Site.Registry;

    /// <summary>The grants that this request took back.</summary>
    public IReadOnlyList<ConsentSubject> Withdrawn => _change?.Withdrawn ?? (IReadOnlyList<ConsentSubject>)[];

    public bool NeedsChoice => ReadForResponse().NeedsChoice;

    public string CacheKey => Site.Key + ReadForResponse().CacheKey;

    public string? ConsentId
    {
        get
        {
            cache.MarkPersonal();
            return ReadForResponse().ConsentId;
        }
    }

    /// <summary>A state belongs to one site's rules, so it is read again if middleware has changed the host.</summary>
    private ConsentState State => _circuit is not null ? Of(_circuit()).State
        : Site is var current && (_change?.After ?? _initialState) is { } known && known.Rules == current.Rules ? known
        : ReadInitialState(current);

    /// <summary>
    /// A context that did not come through the server, such as one made to render a view in a job, gets its features here.
    /// </summary>
    public static ConsentFeature Of(HttpContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return context.Feature<ConsentFeature>() ?? context.RequestServices.GetConsentService<RequestFeatures>().AddTo(context);
    }

    public bool HasConsentFor(string name) => ReadForResponse().AllowsAny(Site.Resolve(name));

    public ConsentStatus StatusOf(string name) => ReadForResponse().StatusOf(Site.Resolve(name));

    /// <summary>The state, for anything that shapes the response. Caches are told that it depends on the choice.</summary>
    public ConsentState ReadForResponse()
    {
        cache.MarkDependsOnChoice();
        if (cache.Fragment is { VariesByChoice: false, HasOwnKey: false })
        {
            log.ChoiceInCachedFragment(context.Request.Path);
        }

        return State;
    }

    /// <summary>The state that markup is rendered for, or none if that markup also goes to visitors with another choice.</summary>
    public ConsentState? ReadForMarkup() => cache.RendersForEveryone ? null : ReadForResponse();

    /// <summary>For decisions that leave the response's body the same. Caches are not told.</summary>
    public Permissions ReadForEnforcement() => new(State);

    /// <summary>Whether the app has put <see cref="CacheKey"/> into a key of its own.</summary>
    public bool IsCacheKeyIn(string? key) => cache.DependsOnChoice && key?.Contains(State.CacheKey, StringComparison.Ordinal) == true;

    /// <summary>Whether it was not yet allowed when the request came in.</summary>
    public bool IsNewGrant(ConsentSubject subject) => _change?.Before.Allows(subject) == false;

    /// <summary>
    /// Lets a choice count for the rest of the request, in place of any earlier one. With none, the request's cookie counts.
    /// </summary>
    public void Apply(ChoiceChange? change) => _change = change;

    /// <summary>The same request, for markup that must be right whatever the choice.</summary>
    public ConsentFeature ForEveryone()
    {
        var shared = new CacheFeature(context, site);
        shared.EnterFragment(new CachedFragment(VariesByChoice: false, HasOwnKey: true));
        return new(context, site, shared, reader, log);
    }

    /// <summary>The same request, for markup that the app hands out as data, and that is shown later to any visitor.</summary>
    public ConsentFeature ForAnotherPage()
    {
        var consent = ForEveryone();
        consent.IsForAnotherPage = true;
        return consent;
    }

    /// <summary>For the request that carries a Blazor circuit. It lasts for hours, and its own cookies soon say nothing.</summary>
    /// <param name="circuit">Gives a request as the circuit's visitor would send it now.</param>
    public void Follow(Func<HttpContext> circuit) => _circuit = circuit;

    private ConsentState ReadInitialState(Site current)
    {
        _change = null;
        return _initialState = reader.Read(context, current);
    }
}
