using System.Net;
using System.Net.Sockets;
using CookieConsent.Http;
using CookieConsent.Sites;
using MaxMind.Db;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace CookieConsent.Tracking.Countries;

/// <summary>Takes the country from the proxy's header, or else looks the client's address up in an MMDB file.</summary>
internal sealed partial class CountryResolver : ICountryResolver, IDisposable
{
    private readonly Reader? _database;
    private readonly ILogger _logger;
    private readonly string? _trackingHeader;
    private int _hasWarned;

    public CountryResolver(
        IOptions<TrackingOptions> tracking, IOptions<CookieConsentOptions> consent, IHostEnvironment environment, ILoggerFactory loggers)
    {
        _logger = loggers.CreateLogger("CookieConsent.CountryResolver");
        _trackingHeader = tracking.Value.CountryHeader;
        Header = _trackingHeader ?? consent.Value.Regions.CountryHeader;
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

    public string? GetCountry(HttpContext context)
    {
        var header = _trackingHeader
            ?? (context.Feature<SiteFeature>() is { } request ? request.Site.Options.Regions.CountryHeader : Header);
        return (header is null ? null : Clean(context.Request.Headers[header].ToString())) ?? Find(context.Connection.RemoteIpAddress);
    }

    public void Dispose() => _database?.Dispose();

    /// <summary>Proxies write XX or ZZ for an unknown country, and T1 for Tor.</summary>
    private static string? Clean(string? code) => code?.Trim().ToUpperInvariant() is [>= 'A' and <= 'Z', >= 'A' and <= 'Z'] clean and not ("XX" or "ZZ")
        ? clean
        : null;

    /// <summary>MaxMind and DB-IP nest the code. Others put it straight into the record, where <c>country</c> may be a name.</summary>
    private static string? CodeOf(Place place) => Clean(place.Code as string) ?? place.Country switch
    {
        IDictionary<string, object> nested => nested.TryGetValue("iso_code", out var code) ? Clean(code as string) : null,
        string { Length: <= 2 } flat => Clean(flat),
        not null when place.Code is null => throw new InvalidDataException("The record has a country, but no code for it."),
        _ => null,
    };

    private string? Find(IPAddress? address)
    {
        address = address?.Plain();
        if (_database is null || address is null || (_database.Metadata.IPVersion == 4 && address.AddressFamily != AddressFamily.InterNetwork))
        {
            return null;
        }

        try
        {
            return _database.Find<Place>(address) is { } place ? CodeOf(place) : null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Opening a file checks only its metadata. A damaged record, or one of another layout, must not cost the visitor the page.
            if (Interlocked.Exchange(ref _hasWarned, 1) == 0)
            {
                LogUnreadableRecord(_logger, DatabasePath, exception);
            }

            return null;
        }
    }

    [LoggerMessage(400, LogLevel.Warning, "A record in '{Path}' has no readable country.iso_code, country or country_code, "
        + "so some countries stay unknown.")]
    private static partial void LogUnreadableRecord(ILogger logger, string? path, Exception exception);

    internal sealed class Place
    {
        [Constructor]
        public Place([MapKey("country")] object? country = null, [MapKey("country_code")] object? code = null) =>
            (Country, Code) = (country, code);

        public object? Country { get; }

        public object? Code { get; }
    }
}
