namespace CookieConsent;

/// <summary>What the visitor of the current request or Blazor circuit has allowed. Outside of those, nothing optional is.</summary>
public interface ICookieConsent
{
    /// <summary>Everything that the request's site has declared. Outside a request, the declarations that all sites share.</summary>
    ConsentRegistry Registry { get; }

    /// <summary>Whether there is something that the visitor has yet to answer, so that the banner shows.</summary>
    bool NeedsChoice { get; }

    /// <summary>Stands for the site and for what is granted, refused and still open, with no id or time.</summary>
    /// <remarks>Use it for <c>&lt;cache vary-by&gt;</c>.</remarks>
    string CacheKey { get; }

    /// <summary>The id of the visitor's consent records. <see langword="null"/> unless records are on and something is granted.</summary>
    string? ConsentId { get; }

    /// <summary>
    /// Whether a category, service or cookie is allowed, counting a choice made in this request.
    /// An unknown name is <see langword="false"/>, with one warning in the log.
    /// </summary>
    bool HasConsentFor(string name);

    /// <summary>Like <see cref="HasConsentFor"/>, but tells a refusal from a question that is still open.</summary>
    ConsentStatus StatusOf(string name);
}
