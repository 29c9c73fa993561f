using System.Runtime.CompilerServices;

namespace CookieConsent;

/// <summary>A service that takes part in Consent Mode, and to which each further call of its preset adds a tag.</summary>
internal sealed class GoogleTagService(ConsentServiceBuilder service, GoogleConsentMode mode)
{
    // A category does not hand out a service's builder again. An entry lives only as long as its category's builder.
    private static readonly ConditionalWeakTable<ConsentCategoryBuilder, Dictionary<string, GoogleTagService>> Declared = [];

    private readonly HashSet<string> _ids = [];

    public ConsentServiceBuilder Service => service;

    public static GoogleTagService In(ConsentCategoryBuilder category, string key, GoogleConsentMode mode, Action<ConsentServiceBuilder> declare)
    {
        var services = Declared.GetOrCreateValue(category);
        if (!services.ContainsKey(key))
        {
            category.Service(key, service =>
            {
                declare(service.ByGoogle().SignalScript(PresetParts.Asset("google-consent")));
                services[key] = new GoogleTagService(service, mode);
            });
        }

        services[key].CheckMode(mode);
        return services[key];
    }

    /// <summary>Loads a tag, and says whether its id is new.</summary>
    public bool Add(string id, string vendor, object settings, string url)
    {
        if (!_ids.Add(id))
        {
            return false;
        }

        if (mode == GoogleConsentMode.Advanced)
        {
            service.SignalScript(PresetParts.Asset(vendor), settings).SignalScript(url, new { async = true });
        }
        else
        {
            service.Loads(vendor, settings, url);
        }

        return true;
    }

    private void CheckMode(GoogleConsentMode other)
    {
        if (other != mode || !Enum.IsDefined(other))
        {
            service.Error("all its ids need the same consent mode, either Basic or Advanced.");
        }
    }
}
