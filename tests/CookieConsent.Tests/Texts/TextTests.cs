using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tests.Texts;

public class TextTests
{
    [Theory]
    [InlineData("en", 730 * 1440, "2 years")]
    [InlineData("en", 365 * 1440, "1 year")]
    [InlineData("en", 90, "90 minutes")]
    [InlineData("de-AT", 1440, "1 Tag")]
    [InlineData("zu", 120, "2 hours")]
    public async Task Lifetimes_read_naturally(string culture, int minutes, string expected)
    {
        await using var site = await TestSite.StartAsync();
        CultureInfo.CurrentUICulture = new CultureInfo(culture);

        Assert.Equal(expected, site.App.Services.GetRequiredService<ConsentTexts>().Duration(TimeSpan.FromMinutes(minutes)));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task An_app_overrides_and_translates_texts_and_the_rest_falls_back(string encoding)
    {
        var folder = Directory.CreateTempSubdirectory();
        const string Json = "// ours\r\n{ \"banner\": { \"title\": \"Grüß Gott\", }, \"categories.support.title\": \"Hilfe\", }";
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "de.json"), Json, Encoding.GetEncoding(encoding), TestContext.Current.CancellationToken);
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Settings = { ["LocalesPath"] = folder.FullName },
            Before = app => app.UseRequestLocalization("en", "de-AT", "ar"),
        });
        folder.Delete(recursive: true);
        var visitor = site.NewVisitor();
        var page = await visitor.PageAsync("/?culture=de-AT");

        Assert.All(["Grüß Gott", "Hilfe", "Alle akzeptieren"], text => Assert.Contains(text, page.Body!.TextContent));
        Assert.NotNull((await visitor.PageAsync("/?culture=ar")).QuerySelector("[data-consent-view][dir=rtl][lang=ar]"));
        await visitor.SubmitAsync(page, "accept-all");
        Assert.False(await visitor.IsAskedAsync());
    }

    [Theory]
    [InlineData("{\n\"a\": \"b\"\n\"c\": \"d\"}", 3)]
    [InlineData("{\r\n\"a\": 1}", 2)]
    [InlineData("{\"a\": \"b\",\n\"A\": \"c\"}", 2)]
    [InlineData("[]", 1)]
    public async Task A_broken_locale_file_is_named_with_its_line(string json, int line)
    {
        var folder = Directory.CreateTempSubdirectory();
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "fr.json"), json, TestContext.Current.CancellationToken);
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            TestSite.StartAsync(new SiteSetup { Settings = { ["LocalesPath"] = folder.FullName } }));
        folder.Delete(recursive: true);

        Assert.Contains($"fr.json' is broken, line {line}:", error.Message);
    }
}
