using System.IO.Compression;
using System.Net;

namespace CookieConsent.Tests.Assets;

public class AssetTests
{
    [Theory]
    [InlineData("/cookie-consent/consent.js")]
    [InlineData("/cookie-consent/consent.css")]
    public async Task An_asset_comes_gzipped_and_is_not_sent_again_while_unchanged(string url)
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();
        var plain = await visitor.TextAsync(url);
        visitor.Headers["Accept-Encoding"] = "gzip, br;q=0";
        var response = await visitor.GetAsync(url);
        var body = await response.Content.ReadAsStreamAsync(TestContext.Current.CancellationToken);
        using var reader = new StreamReader(new GZipStream(body, CompressionMode.Decompress));

        Assert.Equal(["gzip"], response.Content.Headers.ContentEncoding);
        Assert.Equal(plain, await reader.ReadToEndAsync(TestContext.Current.CancellationToken));

        visitor.Headers["If-None-Match"] = response.Headers.ETag!.Tag;
        Assert.Equal(HttpStatusCode.NotModified, (await visitor.GetAsync(url)).StatusCode);
        visitor.Headers.Remove("Accept-Encoding");
        Assert.Equal(plain, await visitor.TextAsync(url));
    }

    [Fact]
    public async Task Nothing_has_a_name_that_ad_blockers_hide_or_block()
    {
        await using var site = await TestSite.StartAsync();

        var page = await site.NewVisitor().PageAsync();

        Assert.NotNull(page.QuerySelector("[data-consent-view]"));
        Assert.Empty(page.QuerySelectorAll("#cookie-banner, #CookieConsent, #consentDialog, .cc-banner"));
        Assert.Empty(page.QuerySelectorAll("[src*='cookie-consent.js'], [src*='cookieconsent.js' i]"));
    }
}
