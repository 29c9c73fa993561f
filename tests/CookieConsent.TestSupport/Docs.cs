using System.Text.RegularExpressions;

namespace CookieConsent.TestSupport;

public static class Docs
{
    /// <summary>The samples of one language on a page, so that a test runs what the reader copies.</summary>
    public static string[] SamplesOf(string page, string language) =>
    [
        .. Regex.Matches(File.ReadAllText(Repository.PathOf(page)), $"```{language}\n(.*?)\n```", RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value),
    ];
}
