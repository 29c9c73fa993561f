using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.Analytics.Tests.Problems;

[Trait("Needs", "Server")]
public sealed class ProxyTests : IAsyncDisposable
{
    private const string Advice = "UseForwardedHeaders";

    private static readonly SiteSetup Forwarding = new()
    {
        Before = app => app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedFor }),
    };

    private readonly SqliteDatabase _database = new();

    public ValueTask DisposeAsync() => _database.DisposeAsync();

    [Fact]
    public async Task A_proxy_is_reported_everywhere_until_the_app_reads_its_header()
    {
        await using (var site = await WatchedSite.StartAsync(_database))
        {
            await VisitAsync(site, "127.0.0.1", "X-Forwarded-For", "203.0.113.#");
            await site.AssertToldAsync(_database, Advice);
            Assert.DoesNotContain("203.0.113", await site.DashboardAsync());
        }

        await using var mended = await WatchedSite.StartAsync(_database, Forwarding);
        await mended.UntilHealthAsync(HealthStatus.Degraded, Advice);
        await VisitAsync(mended, "127.0.0.1", "X-Forwarded-For", "203.0.113.#", people: 1);
        await mended.AssertClearAsync(_database);
        Assert.Empty(mended.OwnLog());
    }

    [Theory]
    [InlineData("10.0.0.2", "X-Forwarded-For", "203.0.113.#:4711", "X-Forwarded-For")]
    [InlineData("127.0.0.1", "X-Forwarded-For", "203.0.113.#, 10.0.0.2", "X-Forwarded-For")]
    [InlineData("::ffff:172.18.0.1", "X-Real-IP", "203.0.113.#", "X-Real-IP")]
    [InlineData("fd00::1", "Forwarded", "proto=https;For=\"[2001:db8::#]:80\"", "Forwarded")]
    [InlineData("198.51.100.#", "CF-Connecting-IP", "203.0.113.#", "CF-Connecting-IP")]
    [InlineData("10.0.0.2", "User-Agent", $"{AnalyticsTestSite.Chrome}#", "no header")]
    public async Task Forwarding_that_misses_the_visitors_address_is_reported(string peer, string header, string value, string named)
    {
        await using var site = await WatchedSite.StartAsync(_database, Forwarding);
        await VisitAsync(site, peer, header, value);

        Assert.Contains(named, Assert.Single(site.Site.Logs).Message);
        Assert.Equal(HealthStatus.Degraded, (await site.HealthAsync()).Status);
    }

    [Theory]
    [InlineData("127.0.0.1", "X-Forwarded-For", "203.0.113.#")]
    [InlineData("127.0.0.1", "X-Forwarded-For", "192.168.1.#")]
    [InlineData("203.0.113.#", "X-Real-IP", "203.0.113.#")]
    [InlineData("203.0.113.9", "X-Forwarded-For", "192.168.1.#")]
    [InlineData("203.0.113.9", "X-Forwarded-For", "<b>#, unknown,, [")]
    [InlineData("192.168.1.#", "User-Agent", $"{AnalyticsTestSite.Chrome}#")]
    [InlineData("127.0.0.1", "Accept-Language", "en")]
    public async Task Working_proxies_intranets_and_nonsense_are_not_reported(string peer, string header, string value)
    {
        await using var site = await WatchedSite.StartAsync(_database, Forwarding);
        await VisitAsync(site, peer, header, value);

        Assert.Equal(HealthStatus.Healthy, (await site.HealthAsync()).Status);
        site.AssertNothingLogged();
    }

    [Fact]
    public async Task Headers_that_a_few_visitors_send_themselves_are_not_reported()
    {
        await using var site = await WatchedSite.StartAsync(_database);
        for (var round = 0; round < 10; round++)
        {
            await VisitAsync(site, "198.51.100.7", "X-Forwarded-For", $"203.0.{round}.#", people: 4);
            await VisitAsync(site, "198.51.100.8", "Accept-Language", "en", people: 1);
        }

        site.AssertNothingLogged();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task It_clears_when_visitors_come_directly_or_after_a_day_with_no_sign(bool visitorsCome)
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var site = await WatchedSite.StartAsync(_database, new() { Time = time });
        await VisitAsync(site, "10.0.0.2", "X-Forwarded-For", "203.0.113.#");
        Assert.Equal(HealthStatus.Degraded, (await site.HealthAsync()).Status);

        await VisitAsync(site, "203.0.113.#", "Accept-Language", "en", people: visitorsCome ? 50 : 0);
        time.Advance(TimeSpan.FromHours(visitorsCome ? 0 : 25));

        await site.AssertClearAsync(_database);
    }

    /// <summary>Each person's number takes the place of <c>#</c>.</summary>
    private static async Task VisitAsync(AnalyticsTestSite site, string peer, string header, string value, int people = 50)
    {
        foreach (var number in Enumerable.Range(1, people).Select(number => $"{number}"))
        {
            await site.NewVisitor().With("X-Peer", peer.Replace("#", number)).With(header, value.Replace("#", number)).OpenAsync("/");
        }
    }
}
