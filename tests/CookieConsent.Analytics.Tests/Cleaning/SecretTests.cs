using System.Text;
using System.Text.Json;
using CookieConsent.Analytics.Cleaning;
using CsCheck;

namespace CookieConsent.Analytics.Tests.Cleaning;

public class SecretTests
{
    [Fact]
    public async Task No_address_or_token_is_stored_from_a_path_query_referrer_or_property()
    {
        await using var site = await AnalyticsTestSite.StartAsync(options => options.Store.QueryValues = true);
        var visitor = await site.ConsentingVisitorAsync();
        string[] keys = ["token", "access_token", "apiKey", "PASSWORD", "user[password]", "x-auth", "code"];
        var samples = Gen.Select(Gen.String[Gen.Char['g', 'z'], 10, 20], Gen.String[Gen.Char["0123456789abcdef"], 32, 64], Gen.Int[0, 6].Select(i => keys[i]))
            .Seeded(40);
        foreach (var (word, token, key) in samples)
        {
            var link = $"/files/{token}/{word}@mail.example?{key}={word}&to={word}%40mail.example&next={Uri.EscapeDataString($"/in?token={word}")}";
            await visitor.With("Referer", $"https://other.example{link}").GetAsync(link);
            await visitor.PostEventsAsync(Browsing.Event(
                name: $"mail {word}@mail.example",
                url: link,
                properties: new { link, password = word, list = new[] { $"See /in?{key}={word}", $"/in?next=%2Fa%3Ftoken%3D{word}" } }));
        }

        var events = await site.EventsAsync();
        var stored = JsonSerializer.Serialize(events);
        Assert.Equal(2 * SeededSamples.Share(40), events.Count);
        Assert.All(samples.SelectMany(sample => new[] { sample.Item1, sample.Item2 }), secret => Assert.DoesNotContain(secret, stored));
    }

    [Theory]
    [InlineData("/articles/10-ways-to-read-the-tide-in-2026-and-after")]
    [InlineData("/orders/3f2504e0-4f89-41d3-9a0c-0305e82c3301")]
    [InlineData("/p/iPhone15ProMaxVsGalaxyS24UltraReview")]
    [InlineData("/p/TheBestWirelessHeadphonesOf2026Compared")]
    [InlineData("/wiki/internationalmonetaryfundreview2026")]
    [InlineData("/docs/session/introduction2024")]
    [InlineData("/help/reset/troubleshooting11")]
    [InlineData("/images/logo@2x.png")]
    [InlineData("/@ann/posts?author=ann&keyboard=1")]
    public void Harmless_text_is_kept(string text) => Assert.Equal(text, UrlCleaner.CleanValue(text));

    [Theory]
    [InlineData("0123456789abcdef", "/files/", 32, 0)]
    [InlineData("0123456789abcdefghijklmnopqrstuvwxyz", "/files/", 32, 0)]
    [InlineData("234567ABCDEFGHIJKLMNOPQRSTUVWXYZ", "/files/", 32, 0)]
    [InlineData("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "/files/", 32, 0)]
    [InlineData("0123456789abcdef", "/reset/", 12, 0)]
    [InlineData("0123456789abcdefghijklmnopqrstuvwxyz", "/reset/", 12, 0.002)]
    [InlineData("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "/reset/", 12, 0.002)]
    public void Random_codes_are_not_taken_for_words(string alphabet, string before, int length, double mayStay)
    {
        var random = new Random(1);
        var codes = Enumerable.Range(0, 20_000).Select(_ => random.GetString(alphabet, length))
            .Where(code => code.Count(char.IsAsciiDigit) >= 2).ToList();

        var kept = codes.FindAll(code => UrlCleaner.CleanPath(before + code) != $"{before}[removed]");

        Assert.True(kept.Count <= mayStay * codes.Count, $"{kept.Count} of {codes.Count} stay, such as {string.Join(' ', kept.Take(9))}");
    }

    [Fact]
    public void Keys_that_cleaning_makes_equal_are_stored_once() =>
        Assert.Equal("""{"[removed]":1}""", PropertyCleaner.Clean(JsonElement.Parse("""{"a@b.example":1,"c@d.example":2}""")));

    [Fact]
    public void Any_text_becomes_valid_short_and_free_of_control_characters()
    {
        var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);
        Assert.All(Gen.String[Gen.Char["a1/?=@.%\0\n\ud83d\ude00é"], 0, 700].Seeded(1000), text =>
        {
            var clean = UrlCleaner.CleanValue(text);
            Assert.InRange(clean.Length, 0, 256);
            Assert.Equal(clean, strict.GetString(strict.GetBytes(clean)));
            Assert.DoesNotContain(clean, char.IsControl);
        });
    }
}
