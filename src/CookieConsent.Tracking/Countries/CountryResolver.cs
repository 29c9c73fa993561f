using System.Net;
using MaxMind.Db;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>Takes the country from the proxy's header, or else looks the client's address up in an MMDB file.</summary>
internal sealed class CountryResolver : ICountryResolver, IDisposable
{
    private readonly Reader? _database;

    public CountryResolver(IOptions<TrackingOptions> tracking, IOptions<CookieConsentOptions> consent, IHostEnvironment environment)
    {
        Header = tracking.Value.CountryHeader ?? consent.Value.Regions.CountryHeader;
        if (string.IsNullOrWhiteSpace(tracking.Value.CountryDatabase))
        {
            return;
        }

        DatabasePath = Path.Combine(environment.ContentRootPath, tracking.Value.CountryDatabase.Trim());
        try
        {
            // In memory, so that an updater can replace the file while the app runs.
            _database = new Reader(DatabasePath, FileAccessMode.Memory);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            Problem = $"The setting {TrackingOptions.Section}:CountryDatabase names '{DatabasePath}', which is no readable MMDB file: {exception.Message}";
        }
    }

    public string? Header { get; }

    public string? DatabasePath { get; }

    public string? Problem { get; }

    public string? GetCountry(HttpContext context) =>
        (Header is null ? null : Clean(context.Request.Headers[Header].ToString())) ?? Find(context.Connection.RemoteIpAddress);

    public void Dispose() => _database?.Dispose();

    /// <summary>Proxies write XX or ZZ for an unknown country, and T1 for Tor.</summary>
    private static string? Clean(string? code) => code?.Trim().ToUpperInvariant() is [>= 'A' and <= 'Z', >= 'A' and <= 'Z'] clean and not ("XX" or "ZZ")
        ? clean
        : null;

    private string? Find(IPAddress? address)
    {
        address = address is { IsIPv4MappedToIPv6: true } ? address.MapToIPv4() : address;
        if (_database is null || address is null || (_database.Metadata.IPVersion == 4 && address.AddressFamily != System.Net.Sockets.AddressFamily.InterNetwork))
        {
            return null;
        }

        return Clean(_database.Find<Place>(address)?.Country?.Code);
    }

    internal sealed class Place
    {
        [Constructor]
        public Place([MapKey("country")] Country? country = null) => Country = country;

        public Country? Country { get; }
    }

    internal sealed class Country
    {
        [Constructor]
        public Country([MapKey("iso_code")] string? code = null) => Code = code;

        public string? Code { get; }
    }
}
