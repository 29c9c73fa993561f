using System.Net;
using CookieConsent.Http;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.Problems;

/// <summary>
/// Reads what proxies say about the client. Anyone can send these headers, so they serve as signs and never as the address.
/// </summary>
internal static class ForwardedAddresses
{
    private const int MaxLength = 512;

    private static readonly string[] Headers = ["X-Forwarded-For", "Forwarded", "X-Real-IP", "CF-Connecting-IP", "True-Client-IP"];

    private static readonly IPNetwork[] PrivateNetworks =
    [
        .. "10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16 ::1/128 fc00::/7 fe80::/10"
            .Split(' ').Select(network => IPNetwork.Parse(network)),
    ];

    /// <summary>A connection over a Unix socket has no address.</summary>
    public static bool IsPrivate(IPAddress? address)
    {
        foreach (var network in PrivateNetworks)
        {
            if (address is null || network.Contains(address))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first client that a header names, and whether any header's client is the address that the app already has.</summary>
    public static (string? Header, IPAddress? Client, bool IsApplied) Read(IHeaderDictionary headers, IPAddress? current)
    {
        (string? Header, IPAddress? Client, bool IsApplied) first = default;
        foreach (var name in Headers)
        {
            if (ClientIn(headers[name].ToString()) is { } client)
            {
                if (client.Equals(current))
                {
                    return (name, client, true);
                }

                first = first.Client is null ? (name, client, false) : first;
            }
        }

        return first;
    }

    /// <summary>Takes <c>a, b</c> as well as <c>proto=https;for="[a]:80", for=b</c>. The client comes first, and proxies follow.</summary>
    private static IPAddress? ClientIn(ReadOnlySpan<char> value)
    {
        value = value[..Math.Min(value.Length, MaxLength)];
        foreach (var range in value.SplitAny(',', ';'))
        {
            var part = value[range].Trim();
            part = part.StartsWith("for=", StringComparison.OrdinalIgnoreCase) ? part[4..].Trim('"') : part;
            if (!part.IsEmpty && IPEndPoint.TryParse(part, out var endpoint))
            {
                return endpoint.Address.Plain();
            }
        }

        return null;
    }
}
