using System.Collections.Frozen;
using System.Net;
using System.Text;
using CookieConsent.Assets;

namespace CookieConsent.Analytics.Sources;

/// <summary>Tells hosts of one owner from neighbors under <c>co.uk</c> or <c>azurewebsites.net</c>, by the Public Suffix List.</summary>
internal static class PublicSuffixes
{
    private static FrozenSet<string> Rules => field ??=
        Encoding.UTF8.GetString(EmbeddedFiles.Read(typeof(PublicSuffixes).Assembly, "public-suffixes.txt")).Split('\n').ToFrozenSet();

    public static bool ShareOwner(string one, string other)
    {
        if (SiteIndex.WithoutWww(one).Equals(SiteIndex.WithoutWww(other), StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        var (labels, others) = (one.ToLowerInvariant().Split('.'), other.ToLowerInvariant().Split('.'));
        var shared = Enumerable.Reverse(labels).Zip(Enumerable.Reverse(others)).TakeWhile(pair => pair.First == pair.Second).Count();
        return shared > 1 && !IPAddress.TryParse(one, out _)
            && !Rules.Contains(string.Join('.', labels[^shared..])) && !Rules.Contains($"*.{string.Join('.', labels[^(shared - 1)..])}");
    }
}
