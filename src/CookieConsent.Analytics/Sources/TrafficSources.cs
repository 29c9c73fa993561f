using System.Collections.Frozen;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;
using static CookieConsent.Analytics.Sources.SourceNames;

namespace CookieConsent.Analytics.Sources;

/// <summary>What a landing page's query says about where the visitor came from.</summary>
/// <param name="Source">Its <c>utm_source</c>, or else its <c>ref</c>, in lower case.</param>
/// <param name="Medium">Its <c>utm_medium</c>, in lower case.</param>
/// <param name="Advert">The paid source that its click id stands for.</param>
internal readonly record struct LinkTags(string? Source, string? Medium, string? Advert);

/// <summary>The one place that says what kind of place a visitor came from, for the server's page views and the browser's.</summary>
internal sealed class TrafficSources(IOptions<AnalyticsOptions> options, SiteIndex sites)
{
    private const int MaxNameLength = 64;

    private static readonly FrozenDictionary<string, string> Words = Index(KnownSources.Words
        .Select(group => (group.Source, group.Words.Split(' ').AsEnumerable()))
        .Concat(KnownSources.Sites.Where(site => site.Kind is not null).Select(site => (site.Kind!, Enumerable.Repeat(site.Name, 1)))));

    private readonly FrozenDictionary<string, string> _clickIds = Index(
    [
        (PaidSearch, options.Value.Sources.PaidSearchParameters), (PaidSocial, options.Value.Sources.PaidSocialParameters),
        (Paid, options.Value.Sources.PaidParameters),
        .. KnownSources.ClickIds.Select(group => (group.Source, group.Parameters.Split(' ').AsEnumerable())),
    ]);

    private readonly FrozenSet<string> _sourceParameters = KnownSources.SourceParameters.Concat(options.Value.Sources.SourceParameters)
        .Select(name => name.Trim()).ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether coming from this host says nothing, as when a visitor is back from paying or from signing in.</summary>
    public bool IsIgnored(string host) => sites.Find(host) is { Kind: null };

    public LinkTags ReadTags(string? query)
    {
        string? source = null, named = null, medium = null, advert = null;
        foreach (var pair in new QueryStringEnumerable(query))
        {
            var key = pair.DecodeName().ToString().Trim();
            if (pair.DecodeValue().ToString().Trim().ToLowerInvariant() is { Length: > 0 } value)
            {
                source ??= key.Equals("utm_source", StringComparison.OrdinalIgnoreCase) ? value : null;
                medium ??= key.Equals("utm_medium", StringComparison.OrdinalIgnoreCase) ? value : null;
                named ??= _sourceParameters.Contains(key) && IsName(value) ? value : null;
                advert ??= _clickIds.GetValueOrDefault(key);
            }
        }

        return new(source ?? named, medium, advert);
    }

    /// <summary>
    /// Only the parameters that tell the source and the campaign, without the value of a click id. None if there are none.
    /// </summary>
    public string? CampaignPartOf(string? query)
    {
        List<string> kept = [];
        foreach (var pair in new QueryStringEnumerable(query))
        {
            var key = pair.DecodeName().ToString().Trim();
            if (_clickIds.ContainsKey(key) || _sourceParameters.Contains(key) || key.StartsWith("utm_", StringComparison.OrdinalIgnoreCase))
            {
                kept.Add($"{pair.EncodedName}={(_clickIds.ContainsKey(key) ? "1" : pair.EncodedValue)}");
            }
        }

        return kept.Count == 0 ? null : $"?{string.Join('&', kept)}";
    }

    /// <param name="referrerHost">The host of another site, if the visitor came from one.</param>
    /// <param name="tags">What the link said.</param>
    public string Classify(string? referrerHost, LinkTags tags)
    {
        var ofHost = referrerHost is null ? null : OfHost(referrerHost);
        var ofTag = tags.Source is null ? null : Words.GetValueOrDefault(tags.Source) ?? OfHost(tags.Source);
        if (tags.Advert is not null || IsPaid(tags.Medium))
        {
            return PaidSourceOf(tags, ofTag ?? ofHost);
        }

        // Mail programs and apps send no referrer, or that of a web mailer, so a campaign knows better.
        return (tags.Medium is null ? null : Words.GetValueOrDefault(tags.Medium)) ?? ofHost ?? ofTag
            ?? (referrerHost is null && tags.Source is null ? Direct : Referral);
    }

    /// <summary>Sites also put order numbers and invitation codes into <c>ref</c>.</summary>
    private static bool IsName(string value) => value.Length <= MaxNameLength && value.Count(char.IsAsciiDigit) <= 2
        && value.Any(char.IsLetter) && value.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' or '_' or ' ');

    private static bool IsPaid(string? medium) =>
        medium is not null && (medium.StartsWith("paid", StringComparison.Ordinal) || KnownSources.PaidMediums.Contains(medium));

    private static string PaidSourceOf(LinkTags tags, string? site) => tags.Medium switch
    {
        "display" or "banner" or "retargeting" when site != Social => Paid,
        { } medium when medium.Contains(Social, StringComparison.Ordinal) => PaidSocial,
        { } medium when medium == "sem" || medium.Contains(Search, StringComparison.Ordinal) => PaidSearch,
        _ => site == Social ? PaidSocial : tags.Advert ?? (site == Search ? PaidSearch : Paid),
    };

    private static FrozenDictionary<string, string> Index(IEnumerable<(string Source, IEnumerable<string> Names)> groups) => groups
        .SelectMany(group => group.Names.Select(name => KeyValuePair.Create(name.Trim(), group.Source)))
        .DistinctBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    private string? OfHost(string host) => sites.Find(host)?.Kind ?? (host.Split('.') is ["mail" or "webmail", _, _, ..] ? Mail : null);
}
