using System.Collections.Frozen;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Sources;

/// <summary>Finds the known site of a host, among the app's own entries first and then the built-in ones.</summary>
internal sealed class SiteIndex
{
    private static readonly FrozenDictionary<string, string> Names = KnownSources.Sites.ToFrozenDictionary(
        site => site.Host, site => site.Name);

    private readonly FrozenDictionary<string, KnownSite> _byHost;

    public SiteIndex(IOptions<AnalyticsOptions> options)
    {
        var own = options.Value.Sources;
        (string? Kind, IList<string> Hosts)[] lists =
        [
            (null, own.Ignored), (SourceNames.Search, own.Search), (SourceNames.Social, own.Social), (SourceNames.Mail, own.Mail),
            (SourceNames.Assistant, own.Ai),
        ];
        var added = lists.SelectMany(list => list.Hosts.Select(SourceOptions.HostOf).OfType<string>().Select(WithoutWww)
            .Select(host => new KnownSite(host, list.Kind, host)));
        _byHost = added.Concat(KnownSources.Sites)
            .SelectMany(site => site.Hosts.Split(' ').Select(host => KeyValuePair.Create(host, site)))
            .DistinctBy(entry => entry.Key)
            .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
    }

    public static string WithoutWww(string host) => host.StartsWith("www.", StringComparison.OrdinalIgnoreCase) ? host[4..] : host;

    /// <summary>What people call the site that a row of a report stands for, if it is a built-in one.</summary>
    public static string? NameOf(string row) => Names.GetValueOrDefault(row);

    /// <summary>The value of a host's row in a report, which all the hosts and apps of one site share.</summary>
    public string RowOf(string host) => Find(host) is { Kind: not null } site ? site.Host : WithoutWww(host);

    /// <summary>The longest match wins.</summary>
    public KnownSite? Find(string host)
    {
        var labels = WithoutWww(host).Split('.');
        for (var skipped = 0; skipped < labels.Length - 1; skipped++)
        {
            // docs.google.com is not the search engine, though google.com is.
            if (_byHost.TryGetValue(string.Join('.', labels, skipped, labels.Length - skipped), out var site)
                && (skipped == 0 || site.Host != "google.com"))
            {
                return site;
            }
        }

        // google.de and google.co.uk, but not google.example.com.
        return labels is [_, _] or [_, "co" or "com", _] ? _byHost.GetValueOrDefault($"{labels[0]}.*") : null;
    }
}
