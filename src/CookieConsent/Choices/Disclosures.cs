using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using CookieConsent.Assets;
using CookieConsent.Bounded;
using CookieConsent.Http;
using CookieConsent.Logging;
using CookieConsent.Requests;
using CookieConsent.Sites;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Choices;

/// <summary>All that a site tells a visitor in one language, as JSON, and the hash that forms send as <c>version</c>.</summary>
internal sealed record Disclosure(string Version, string Json);

/// <summary>
/// Builds the <see cref="Disclosure"/>: once for each language from the locale files, and once for each request from
/// the app's own localizer, whose texts may depend on the request and change at any time.
/// </summary>
internal sealed class Disclosures(SiteStore sites, CurrentRequest current, ConsentLog log)
{
    private const int Capacity = 256;
    private const int MorePerSite = 4;

    private static readonly JsonSerializerOptions Readable = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    private readonly Memo<(Site, string Language), Disclosure> _fromFiles =
        sites.CreateCache<(Site, string), Disclosure>(Capacity, MorePerSite);

    private readonly Memo<(string? Site, string Version), Disclosure> _byVersion =
        sites.CreateCache<(string?, string), Disclosure>(Capacity, MorePerSite);

    private readonly Memo<LatestKey, Disclosure> _latest = sites.CreateCache<LatestKey, Disclosure>(Capacity, MorePerSite);

    public Disclosure Current(Site site)
    {
        if (!site.Texts.AreFromFiles)
        {
            return OfRequest(current.Context, site);
        }

        var key = (site, site.Texts.Language);
        return _fromFiles.TryGet(key, out var known) ? known : _fromFiles.Keep(key, Build(site));
    }

    /// <summary>What a page of the site with this version showed, if this instance still knows it, and otherwise the current one.</summary>
    public Disclosure Shown(Site site, string? version) =>
        version is not null && _byVersion.TryGet((site.Name, version), out var shown) ? shown : Current(site);

    /// <summary>One request sees one version, so that the texts that were checked are the texts that are recorded.</summary>
    private Disclosure OfRequest(HttpContext? context, Site site)
    {
        var key = new LatestKey(site, site.Texts.Culture, context?.Request.Host.Value);
        if (context?.Feature<DisclosureFeature>() is { } known && known.Key == key)
        {
            return known.Disclosure;
        }

        var disclosure = BuildOrRecall(key);
        context?.Features.Set(new DisclosureFeature(key, disclosure));
        return disclosure;
    }

    private Disclosure BuildOrRecall(LatestKey key)
    {
        _latest.TryGet(key, out var latest);
        try
        {
            var built = Build(key.Site);
            if (!_byVersion.TryGet((key.Site.Name, built.Version), out var kept))
            {
                kept = _byVersion.Keep((key.Site.Name, built.Version), built);
            }

            return kept.Version == latest?.Version ? kept : _latest.Keep(key, kept);
        }
        catch (Exception exception) when (latest is not null)
        {
            // A localizer whose database is down must not stop a withdrawal.
            log.LocalizerFailed(exception);
            return latest;
        }
    }

    private static Disclosure Build(Site site)
    {
        var (registry, texts, options) = (site.Registry, site.Texts, site.Options);
        var content = new
        {
            Format = 1,
            texts.Language,
            options.Revision,
            options.PolicyUrl,
            Texts = texts.All().Where(text => IsInterfaceText(text.Name)).ToDictionary(text => text.Name, text => text.Value),
            Categories = registry.Categories.Select(category => new
            {
                category.Key,
                category.Title,
                category.Description,
                Services = category.Services.Select(Describe),
            }),
        };

        // A record has no column for the site, so its texts say where it was made.
        var json = JsonSerializer.Serialize(content, Readable);
        json = site.Name is null ? json : $"{json[..^1]},\"site\":{JsonSerializer.Serialize(site.Name, Readable)}}}";
        return new Disclosure(ShortHash.Of(json), json);
    }

    /// <summary>The other texts are covered where a category, service or cookie uses them.</summary>
    private static bool IsInterfaceText(string key) =>
        key.Split('.')[0].ToLowerInvariant() is not ("categories" or "services" or "cookies" or "names" or "purposes" or "duration");

    private static object Describe(ConsentService service) => new
    {
        service.Key,
        service.Title,
        service.Description,
        service.Provider,
        service.PrivacyUrl,
        Cookies = service.Cookies.Select(cookie => new
        {
            cookie.Name,
            Kind = cookie.Kind.ToString(),
            cookie.ThirdPartyDomain,
            cookie.Description,
            cookie.Lifetime,
        }),
    };

    private readonly record struct LatestKey(Site Site, string Culture, string? Host);

    private sealed record DisclosureFeature(LatestKey Key, Disclosure Disclosure);
}
