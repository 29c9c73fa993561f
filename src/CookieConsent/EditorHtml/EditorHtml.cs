using System.Text;
using CookieConsent.Views;
using HtmlAgilityPack;

namespace CookieConsent;

/// <summary>A stretch of the editor's HTML, and what takes its place.</summary>
internal readonly record struct Splice(int Start, int End, string Html);

/// <summary>Rewrites an editor's HTML by splicing the original text, so that the rest stays as typed, byte for byte.</summary>
internal static class EditorHtml
{
    /// <summary>The parser recurses, and a stack overflow would end the process.</summary>
    public const int MaxDepth = 500;

    public static async Task<string> RewriteAsync(RequestConsent request, string html)
    {
        if (Parse(html, request.Site.Logger) is not { } root)
        {
            return "";
        }

        var splices = await new EditorEmbeds(request, html).GateAsync();
        string? tables = null;
        foreach (var (start, end) in InfoMarkers.Find(root, html))
        {
            splices.Add(new Splice(start, end, tables ??= await ViewRenderer.RenderAsync(request, new InfoModel(request))));
        }

        return Apply(html, splices);
    }

    private static HtmlNode? Parse(string html, ILogger logger)
    {
        var document = new HtmlDocument { OptionMaxNestedChildNodes = MaxDepth };
        try
        {
            document.LoadHtml(html);
            return document.DocumentNode;
        }
        catch (Exception exception)
        {
            // The parser throws a plain Exception. What cannot be checked is left out, and the page stays up.
            logger.EditorHtmlUnreadable(exception, MaxDepth);
            return null;
        }
    }

    private static string Apply(string html, List<Splice> splices)
    {
        var result = new StringBuilder(html.Length);
        var copied = 0;
        foreach (var splice in splices.OrderBy(splice => (splice.Start, splice.End)).Where(splice => splice.Start >= copied))
        {
            result.Append(html, copied, splice.Start - copied).Append(splice.Html);
            copied = splice.End;
        }

        return result.Append(html, copied, html.Length - copied).ToString();
    }
}
