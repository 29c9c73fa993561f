using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>One callback that was given to <c>AddCookieConsent</c>.</summary>
internal sealed record RegistryDeclaration(Action<ConsentRegistryBuilder> Declare);

/// <summary>Runs the declarations, and stops the app with one message if they, the settings or the locales hold mistakes.</summary>
internal static class RegistryFactory
{
    public static ConsentRegistry Create(IServiceProvider services)
    {
        var options = services.GetRequiredService<IOptions<CookieConsentOptions>>().Value;
        List<string> problems =
            [.. services.GetServices<SectionCheck>().SelectMany(check => check.Problems), .. services.GetRequiredService<LocaleCatalog>().Problems];

        var builder = new ConsentRegistryBuilder(services, problems);
        var essentials = builder.Essentials();
        if (CookieSyntax.IsToken(options.CookieName))
        {
            essentials.Cookie(options.CookieName, cookie => cookie.Duration(ChoiceCookie.MaxAge(options)).Description("purposes.consent"));
        }

        foreach (var declaration in services.GetServices<RegistryDeclaration>())
        {
            declaration.Declare(builder);
        }

        var registry = new ConsentRegistry(builder.Freeze(), services.GetRequiredService<ConsentTexts>());
        problems.AddRange(RegistryValidator.Check(registry));
        if (problems.Count > 0)
        {
            var lines = problems.Distinct().Select(problem => $"{Environment.NewLine} - {problem}");
            throw new InvalidOperationException($"CookieConsent cannot start:{string.Concat(lines)}");
        }

        return registry;
    }
}
