namespace CookieConsent;

/// <summary>A host with its subdomains and an optional path, written like <c>google.com/maps</c>.</summary>
internal static class HostRule
{
    public static bool IsValid(string rule) => Uri.CheckHostName(Split(rule).Host) is UriHostNameType.Dns or UriHostNameType.IPv4;

    public static bool Covers(string rule, Uri url)
    {
        var (host, path) = Split(rule);
        return IsWithin(url.IdnHost.TrimEnd('.'), host)
            && new PathString(url.AbsolutePath.StartsWith('/') ? url.AbsolutePath : null).StartsWithSegments(path);
    }

    /// <summary>Whether a host is the domain or one of its subdomains.</summary>
    public static bool IsWithin(string host, string domain) =>
        host.EndsWith(domain, StringComparison.OrdinalIgnoreCase)
        && (host.Length == domain.Length || host[^(domain.Length + 1)] == '.');

    private static (string Host, string Path) Split(string rule)
    {
        var parts = rule.Trim().TrimStart('*', '.').Split('/', 2);
        return (parts[0], parts.Length > 1 ? $"/{parts[1]}".TrimEnd('/') : "");
    }
}
