using System.Text;
using CsCheck;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tests.EditorContent;

public class EditorHtmlTests
{
    private const string Marker = "@cookieconsentinfo";

    private static readonly string[] Pieces =
    [
        "<p>", "</p>", "<DIV a=b c='>'>", "</div>", "<li>", "<br/>", "\r\n", "é😀", "&nbsp;&", "a < b", "<!-- @cookieconsentinfo -->",
        "<b>", "</i>", " me@cookieconsentinfo.com ", "<code>@cookieconsentinfo</code>", "<table><td>", "<script>'<p>'</script>", "</br>", "<form>",
    ];

    [Fact]
    public async Task The_marker_becomes_the_tables_and_the_rest_stays_byte_for_byte()
    {
        var article = new StringBuilder();
        await using var site = await Start(article);
        var tables = await Render(site, article, Marker);
        Assert.Contains("data-consent-info", tables);
        Assert.Equal($"a{tables}b", await Render(site, article, $"a<p class=x>\r\n{Marker}&nbsp;</p>b"));

        var markup = Gen.Int[0, Pieces.Length - 1].Select(index => Pieces[index]).Array[0, 10].Select(pieces => string.Concat(pieces));
        var random = new PCG(1, 1);
        for (var round = 0; round < 400; round++)
        {
            var (before, after) = (markup.Generate(random, null, out _), markup.Generate(random, null, out _));
            var html = await Render(site, article, $"{before}x {Marker} y{after}");
            Assert.Equal($"{before}x TABLES y{after}", html.Replace(tables, "TABLES"));
        }
    }

    [Theory]
    [InlineData("<p>text")]
    [InlineData("<li>item")]
    [InlineData("<tr><td>cell")]
    [InlineData("line<br>")]
    public async Task A_long_run_of_unclosed_tags_is_kept(string piece)
    {
        var article = new StringBuilder();
        await using var site = await Start(article);
        var html = string.Concat(Enumerable.Repeat(piece, 2000));

        Assert.Equal(html, await Render(site, article, html));
    }

    [Theory]
    [InlineData("<div>")]
    [InlineData("<b><i>")]
    [InlineData("<ul><li>")]
    [InlineData("<table><tr><td>")]
    public async Task Endless_nesting_is_left_out_and_logged(string piece)
    {
        var article = new StringBuilder();
        await using var site = await Start(article);

        Assert.Equal("", await Render(site, article, string.Concat(Enumerable.Repeat(piece, 20_000)) + Marker));
        Assert.Contains("cookie-consent-content", Assert.Single(site.Logs).Message);
    }

    private static Task<TestSite> Start(StringBuilder article) => TestSite.StartAsync(new SiteSetup { Services = services => services.AddSingleton(article) });

    private static Task<string> Render(TestSite site, StringBuilder article, string html)
    {
        article.Clear().Append(html);
        return site.NewVisitor().TextAsync("/Editor");
    }
}
