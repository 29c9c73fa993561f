using Microsoft.Extensions.DependencyInjection.Extensions;

namespace CookieConsent;

/// <summary>Continues the set-up after <c>AddCookieConsent</c>. The other packages extend it.</summary>
public sealed class CookieConsentBuilder
{
    internal CookieConsentBuilder(IServiceCollection services) => Services = services;

    /// <summary>The app's services.</summary>
    public IServiceCollection Services { get; }

    /// <summary>Changes the settings, after the configuration section has been bound.</summary>
    public CookieConsentBuilder Configure(Action<CookieConsentOptions> configure)
    {
        Services.Configure(configure);
        return this;
    }

    /// <summary>Adds an observer that hears of every choice. It is created once for each request that needs it.</summary>
    public CookieConsentBuilder AddObserver<TObserver>()
        where TObserver : class, IConsentObserver
    {
        Services.TryAddEnumerable(ServiceDescriptor.Scoped<IConsentObserver, TObserver>());
        return this;
    }
}
