using System.Net;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace CookieConsent.TagHelpers;

/// <summary>The base of the tag helpers that hold back what a tag would load.</summary>
public abstract class GatedSourceTagHelper : ConsentTagHelper
{
    private protected GatedSourceTagHelper()
    {
    }

    /// <summary>The category, service or cookie that the tag needs.</summary>
    [HtmlAttributeName("consent-for")]
    public string ConsentFor { get; set; } = "";

    /// <summary>The URL to load once it is granted. Unlike <c>src</c>, it loads nothing in a view that lacks these tag helpers.</summary>
    [HtmlAttributeName("consent-src")]
    public string? ConsentSrc { get; set; }

    /// <summary>After the framework's helpers, which resolve a plain <c>src</c>.</summary>
    public override int Order => 1000;

    /// <inheritdoc/>
    public override void Init(TagHelperContext context)
    {
        if (string.IsNullOrWhiteSpace(ConsentFor))
        {
            throw new InvalidOperationException($"The 'consent-for' of <{context?.TagName}> is empty, but must name a category, service or cookie.");
        }
    }

    /// <summary>An attribute's value as a browser would read it. Razor hands literal text over already encoded.</summary>
    private protected static string? TextOf(TagHelperAttribute? attribute) => attribute?.Value switch
    {
        IHtmlContent html => WebUtility.HtmlDecode(html.ToHtml()),
        var other => other?.ToString(),
    };

    /// <summary>Takes the URL off the tag, with <c>~/</c> and <c>asp-append-version</c> applied.</summary>
    private protected string? TakeSource(TagHelperContext context, TagHelperOutput output)
    {
        // The framework's own helpers hand a literal src on as a string, with its entities still in it.
        var src = output.Attributes["src"];
        var url = ((ConsentSrc ?? src?.Value as string) is { } literal ? DecodeLiteral(literal) : TextOf(src))?.Trim();
        var frameworkDidIt = ConsentSrc is null && !output.Attributes.ContainsName("asp-append-version");
        output.Attributes.RemoveAll("src");
        output.Attributes.RemoveAll("asp-append-version");
        if (string.IsNullOrEmpty(url))
        {
            return null;
        }

        var http = ViewContext.HttpContext;
        url = Urls.Resolve(http.Request, url);
        return !frameworkDidIt && bool.TryParse(TextOf(context.AllAttributes["asp-append-version"]), out var append) && append
            ? http.RequestServices.GetRequiredService<IFileVersionProvider>().AddFileVersionToPath(http.Request.PathBase, url)
            : url;
    }

    /// <summary>A pasted embed code writes its ampersands as entities, and Razor passes those on to a bound attribute.</summary>
    private static string DecodeLiteral(string url) => url.Replace("&amp;", "&", StringComparison.Ordinal);
}
