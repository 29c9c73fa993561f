using System.Net;
using CookieConsent.Tracking.Setup;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tracking.Tests.Countries;

public sealed class CountryResolverTests : IDisposable
{
    private const string Header = "CF-IPCountry";

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory();

    public CountryResolverTests() => File.WriteAllBytes(DatabasePath, TinyDatabase.Of(
        6,
        ("192.0.2.0/24", TinyDatabase.Country("SE")),
        ("2001:db8::/32", TinyDatabase.Country("JP")),
        ("198.51.100.0/25", TinyDatabase.Map()),
        ("198.51.100.128/25", TinyDatabase.Map(("country", TinyDatabase.Text("Sweden"))))));

    private string DatabasePath => Path.Combine(_root.FullName, "countries.mmdb");

    public void Dispose() => _root.Delete(recursive: true);

    [Theory]
    [InlineData("DE", "DE")]
    [InlineData(" fr ", "FR")]
    [InlineData("XX", null)]
    [InlineData("T1", null)]
    [InlineData("DE,FR", null)]
    [InlineData("<b>", null)]
    public async Task The_header_gives_only_country_codes(string header, string? expected)
    {
        await using var site = await StartAsync(new() { ["Tracking:CountryHeader"] = Header });

        Assert.Equal(expected, CountryOf(site, null, header));
    }

    [Fact]
    public async Task The_header_is_trusted_only_when_a_setting_names_it()
    {
        await using var plain = await StartAsync([]);
        await using var regional = await StartAsync(new() { ["Regions:CountryHeader"] = Header });

        Assert.Null(CountryOf(plain, "192.0.2.1", "DE"));
        Assert.Equal("DE", CountryOf(regional, "192.0.2.1", "DE"));
    }

    [Theory]
    [InlineData("192.0.2.7", null, "SE")]
    [InlineData("::ffff:192.0.2.7", null, "SE")]
    [InlineData("2001:db8::1", null, "JP")]
    [InlineData("203.0.113.1", null, null)]
    [InlineData("198.51.100.1", null, null)]
    [InlineData(null, null, null)]
    [InlineData("192.0.2.7", "DE", "DE")]
    [InlineData("192.0.2.7", "XX", "SE")]
    public async Task The_database_answers_when_the_header_does_not(string? address, string? header, string? expected)
    {
        await using var site = await StartAsync(new() { ["Tracking:CountryHeader"] = Header, ["Tracking:CountryDatabase"] = "countries.mmdb" });

        Assert.Equal(expected, CountryOf(site, address, header));
        Assert.Empty(site.Logs);
    }

    [Fact]
    public async Task An_IPv4_database_knows_mapped_addresses_but_no_other_IPv6_ones()
    {
        // The bytes of this network are those that 2001:db8:: starts with.
        File.WriteAllBytes(DatabasePath, TinyDatabase.Of(4, ("32.1.13.0/24", TinyDatabase.Country("US"))));
        await using var site = await StartWithDatabaseAsync();

        Assert.Equal("US", CountryOf(site, "::ffff:32.1.13.1"));
        Assert.Null(CountryOf(site, "2001:db8::1"));
    }

    [Theory]
    [InlineData("192.0.2.1", "SE")]
    [InlineData("192.0.2.65", "NO")]
    [InlineData("192.0.2.129", "DK")]
    [InlineData("192.0.2.193", null)]
    public async Task Flat_records_are_read_too(string address, string? expected)
    {
        File.WriteAllBytes(DatabasePath, TinyDatabase.Of(
            4,
            ("192.0.2.0/26", TinyDatabase.Map(("country", TinyDatabase.Text("SE")), ("country_name", TinyDatabase.Text("Sweden")))),
            ("192.0.2.64/26", TinyDatabase.Map(("country_code", TinyDatabase.Text("no")))),
            ("192.0.2.128/26", TinyDatabase.Map(("country", TinyDatabase.Text("Denmark")), ("country_code", TinyDatabase.Text("DK")))),
            ("192.0.2.192/26", TinyDatabase.Map(("country_code", TinyDatabase.Text("ZZ"))))));
        await using var site = await StartWithDatabaseAsync();

        Assert.Equal(expected, CountryOf(site, address));
        Assert.Empty(site.Logs);
    }

    [Fact]
    public async Task An_unreadable_record_gives_no_country_and_one_warning()
    {
        await using var site = await StartWithDatabaseAsync();

        Assert.Null(CountryOf(site, "198.51.100.200"));
        Assert.Null(CountryOf(site, "198.51.100.201"));
        Assert.Contains(DatabasePath, Assert.Single(site.Logs).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("<html>The download failed.</html>")]
    public async Task A_missing_or_broken_file_stops_the_app(string? content)
    {
        File.Delete(DatabasePath);
        if (content is not null)
        {
            File.WriteAllText(DatabasePath, content);
        }

        var exception = await Assert.ThrowsAnyAsync<Exception>(StartWithDatabaseAsync);

        Assert.Contains($"Tracking:CountryDatabase names '{DatabasePath}', which is no readable MMDB file", exception.Message, StringComparison.Ordinal);
    }

    private static string? CountryOf(TestSite site, string? address, string? header = null)
    {
        var context = new DefaultHttpContext();
        context.Connection.RemoteIpAddress = address is null ? null : IPAddress.Parse(address);
        context.Request.Headers[Header] = header;
        return site.App.Services.GetRequiredService<ICountryResolver>().GetCountry(context);
    }

    private Task<TestSite> StartWithDatabaseAsync() => StartAsync(new() { ["Tracking:CountryDatabase"] = "countries.mmdb" });

    private Task<TestSite> StartAsync(Dictionary<string, string?> settings) =>
        TestSite.StartAsync(new SiteSetup { Settings = settings, ContentRoot = _root.FullName, Services = TrackingServices.Add });
}
