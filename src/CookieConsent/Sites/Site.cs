using CookieConsent.Http;
using CookieConsent.Logging;
using CookieConsent.State;
using CookieConsent.Texts;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace CookieConsent.Sites;

/// <summary>The declarations, settings and texts that apply to a host. It never changes: a site that is edited is built anew.</summary>
internal sealed class Site(ConsentPipeline pipeline, ConsentLog log)
{
    /// <summary>The hosts as the app wrote them, or <see langword="null"/> for the shared declarations.</summary>
    public required string? Name { get; init; }

    /// <summary>Tells this site, as it is declared now, from all others in a cache key. It is empty for the shared declarations.</summary>
    public required string Key { get; init; }

    public required CookieConsentOptions Options { get; init; }

    public required ConsentRules Rules { get; init; }

    public required TextSource TextSource { get; init; }

    public required ConsentTexts Texts { get; init; }

    public ConsentRegistry Registry => Rules.Registry;

    public RegionRules Regions => field ??= new(Options.Regions);

    /// <summary>Whether every visitor gets the same HTML, and the script applies the choice.</summary>
    public bool SharesPages => Options.Rendering == ConsentRendering.Shared;

    /// <inheritdoc cref="ConsentPipeline.RoutePath"/>
    public string? RoutePath => pipeline.RoutePath;

    /// <summary>The <c>Vary</c> header of a response that depends on the choice: the request headers that the state comes from.</summary>
    public string Vary => field ??= string.Join(", ", new[]
    {
        HeaderNames.Cookie,
        Options.GlobalPrivacyControl.Enabled && Registry.Categories.Any(category => category.SellsOrShares)
            ? VisitorSignals.PrivacyHeader
            : null,
        Options.Regions.DependOnCountry ? Options.Regions.CountryHeader : null,
    }.OfType<string>());

    /// <summary>The categories or services that a name stands for. An unknown name gives none, and one warning.</summary>
    public ConsentSubject[] Resolve(string? name)
    {
        name = name?.Trim() ?? "";
        var subjects = Registry.Names.Find(name);
        if (subjects.Length == 0)
        {
            log.UnknownName(name, Name);
        }

        return subjects;
    }

    public string? NonceOf(HttpContext context) => Options.Nonce is not null && context.Feature<PageNonceFeature>() is { } page
        ? page.Nonce
        : Call(Options.Nonce, context, nameof(Options.Nonce));

    public string? CountryOf(HttpContext context) => Options.Regions is { Country: null, CountryHeader: { } header }
        ? context.Request.Headers[header].ToString()
        : Call(Options.Regions.Country, context, "Regions.Country");

    private string? Call(Func<HttpContext, string?>? setting, HttpContext context, string name)
    {
        try
        {
            return setting?.Invoke(context) is { Length: > 0 } value ? value : null;
        }
        catch (Exception exception)
        {
            log.DelegateFailed(exception, name);
            return null;
        }
    }
}
