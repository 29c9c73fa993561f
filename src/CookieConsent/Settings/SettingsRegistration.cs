using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>What binding a section has found.</summary>
internal sealed class BindingNotes
{
    public List<string> Problems { get; } = [];

    /// <summary>The paths of settings that do not exist.</summary>
    public List<string> Unknown { get; } = [];
}

/// <summary>Options that are bound from a section.</summary>
internal interface IBoundOptions
{
    BindingNotes Notes { get; }
}

/// <summary>One section's part in the message that stops the start, and in the warnings about unknown settings.</summary>
internal sealed record SectionCheck(IReadOnlyList<string> Problems, IReadOnlyList<string> Unknown);

internal static class SettingsRegistration
{
    /// <param name="services">The app's services.</param>
    /// <param name="section">Where the options are bound from.</param>
    /// <param name="mistakes">Each starts with the name of its setting.</param>
    public static OptionsBuilder<T> AddSettings<T>(this IServiceCollection services, string section, Func<T, IServiceProvider, IEnumerable<string>> mistakes)
        where T : class, IBoundOptions
    {
        services.AddSingleton(provider =>
        {
            var options = provider.GetRequiredService<IOptions<T>>().Value;
            var found = mistakes(options, provider).Select(mistake => $"The setting {section}:{mistake}");
            return new SectionCheck([.. options.Notes.Problems, .. found], options.Notes.Unknown);
        });
        return services.AddOptions<T>().Configure<IConfiguration>((options, configuration) =>
            SettingsBinder.Bind(configuration.GetSection(section), options, options.Notes));
    }

    public static IEnumerable<string> UnknownSettings(this IServiceProvider services) =>
        services.GetServices<SectionCheck>().SelectMany(check => check.Unknown).Distinct();
}
