using System.Globalization;
using CookieConsent.Logging;
using CookieConsent.Settings;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Texts;

/// <summary>
/// The culture of the texts: the one that the app chose for the request, or else the <c>Language</c> setting, or else the
/// app's default culture, or else English. The server's locale says nothing about the site, so it never decides.
/// </summary>
internal sealed class TextCulture(IHttpContextAccessor requests, ConsentLog log)
{
    private static readonly bool IsInvariant = LanguageTags.FindCulture("de") is null;
    private static readonly AsyncLocal<string?> InvariantPageCulture = new();

    private readonly CultureInfo _ofProcess = ReadProcessCulture();

    /// <summary>A name and not a <see cref="CultureInfo"/>, which cannot be made under invariant globalization.</summary>
    public string NameOr(string? setting)
    {
        if (IsInvariant && InvariantPageCulture.Value is { } ofPage)
        {
            return ofPage;
        }

        // By reference: an app that chooses the very language that the server has still makes a culture of its own.
        var (current, ofApp) = (CultureInfo.CurrentUICulture, CultureInfo.DefaultThreadCurrentUICulture);
        if (current.Name.Length > 0 && !ReferenceEquals(current, ofApp ?? _ofProcess))
        {
            return current.Name;
        }

        return setting ?? (ofApp is not null || IsEnglish(current.Name) ? current.Name : IgnoreServerLocale(current.Name));
    }

    /// <summary>
    /// For the rest of the calling method. A static page, or a site that takes its culture from the route, cannot tell it from our
    /// routes, so pages send theirs along.
    /// </summary>
    public static void UsePageCulture(string? tag)
    {
        if (LanguageTags.FindCulture(tag) is { } found)
        {
            CultureInfo.CurrentUICulture = found;
        }
        else if (IsInvariant && tag is not null && LanguageTags.IsValid(tag))
        {
            InvariantPageCulture.Value = tag;
        }
    }

    /// <summary>Calls an app's own localizer, which knows only <see cref="CultureInfo.CurrentUICulture"/>.</summary>
    public static T Within<T>(string name, Func<T> read)
    {
        var before = CultureInfo.CurrentUICulture;
        if (name == before.Name || LanguageTags.FindCulture(name) is not { } culture)
        {
            return read();
        }

        CultureInfo.CurrentUICulture = culture;
        try
        {
            return read();
        }
        finally
        {
            CultureInfo.CurrentUICulture = before;
        }
    }

    private static bool IsEnglish(string name) => name is "" or LanguageTags.English || name.StartsWith("en-", StringComparison.Ordinal);

    /// <summary>.NET names this culture nowhere, but a thread that inherits nothing from its starter has it.</summary>
    private static CultureInfo ReadProcessCulture()
    {
        var culture = CultureInfo.InvariantCulture;
        var thread = new Thread(() => culture = CultureInfo.CurrentUICulture);
        thread.UnsafeStart();
        thread.Join();
        return culture;
    }

    private string IgnoreServerLocale(string locale)
    {
        // Texts are also read at start-up, when even a site with request localization has no culture.
        if (requests.HttpContext is not null)
        {
            log.ServerLocaleIgnored(locale);
        }

        return LanguageTags.English;
    }
}
