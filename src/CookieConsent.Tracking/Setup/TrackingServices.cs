using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>Registers what the trackers share. An app replaces a service by registering its own, before or after.</summary>
internal static class TrackingServices
{
    public static void Add(IServiceCollection services)
    {
        if (services.Any(service => service.ServiceType == typeof(TrackingGate)))
        {
            return;
        }

        services.AddOptions<TrackingOptions>().Configure<IConfiguration>((options, configuration) =>
            SettingsBinder.Bind(configuration.GetSection(TrackingOptions.Section), options, options.BindingProblems, options.UnknownSettings));

        services.AddSingleton<TrackingGate>();
        services.AddSingleton<VisitorCookie>();
        services.TryAddSingleton<IVisitorIdProvider>(provider => provider.GetRequiredService<VisitorCookie>());
        services.TryAddSingleton<ISessionIdProvider, IdleSessions>();
        services.TryAddSingleton<IBotDetector, BotDetector>();
        services.TryAddSingleton<IUserAgentParser, UserAgentParser>();
        services.TryAddSingleton<ICountryResolver, CountryResolver>();

        services.AddCookieConsent(cookies =>
        {
            var options = cookies.ApplicationServices.GetRequiredService<IOptions<TrackingOptions>>().Value;
            cookies.Problems.AddRange(options.BindingProblems);
            cookies.ApplicationServices.GetRequiredService<IOptions<CookieConsentOptions>>().Value.UnknownSettings.AddRange(options.UnknownSettings);
            cookies.Problems.AddRange(options.Mistakes().Select(mistake => $"The setting {TrackingOptions.Section}:{mistake}"));
            if (cookies.ApplicationServices.GetRequiredService<ICountryResolver>() is CountryResolver { Problem: { } problem })
            {
                cookies.Problems.Add(problem);
            }
        });
    }
}
