using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace CookieConsent.TestSupport;

/// <summary>A browser without script: it keeps cookies, submits forms, and follows no redirect.</summary>
public sealed class Visitor(HttpMessageHandler handler, Uri origin, CookieContainer jar)
{
    public CookieContainer Jar => jar;

    /// <summary>Sent with every request.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    public string? Cookie(string name) => jar.GetCookies(origin)[name]?.Value;

    public Task<HttpResponseMessage> GetAsync(string url) => SendAsync(new HttpRequestMessage(HttpMethod.Get, url));

    public async Task<string> TextAsync(string url) => await (await GetAsync(url)).EnsureSuccessStatusCode().Content.ReadAsStringAsync();

    public async Task<IHtmlDocument> PageAsync(string url = "/") => await new HtmlParser().ParseDocumentAsync(await TextAsync(url));

    public Task<HttpResponseMessage> PostAsync(string url, params (string Name, string Value)[] fields) =>
        SendAsync(new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value))),
        });

    /// <summary>Posts to one of the routes under the default prefix.</summary>
    public Task<HttpResponseMessage> ChooseAsync(string action, params (string Name, string Value)[] fields) =>
        PostAsync($"/cookie-consent/{action}", fields);

    /// <summary>Posts the form whose action ends in this text, with its hidden and ticked inputs.</summary>
    public Task<HttpResponseMessage> SubmitAsync(IParentNode page, string action)
    {
        var form = page.QuerySelector($"form[action$='{action}']") ?? throw new InvalidOperationException($"No form posts to '{action}'.");
        var inputs = form.QuerySelectorAll<IHtmlInputElement>("input[name]").Where(input => input.Type != "checkbox" || input.IsChecked);
        return PostAsync(form.GetAttribute("action")!, [.. inputs.Select(input => (input.Name!, input.Value))]);
    }

    public async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request)
    {
        var url = request.RequestUri = new Uri(origin, request.RequestUri!.OriginalString);
        foreach (var (name, value) in Headers.Where(header => !request.Headers.Contains(header.Key)))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        if (!request.Headers.Contains("Cookie") && jar.GetCookieHeader(url) is { Length: > 0 } cookies)
        {
            request.Headers.TryAddWithoutValidation("Cookie", cookies);
        }

        using var client = new HttpClient(handler, disposeHandler: false);
        var response = await client.SendAsync(request);
        foreach (var header in response.SetCookies())
        {
            Keep(url, header);
        }

        return response;
    }

    private bool Keep(Uri url, string header)
    {
        try
        {
            jar.SetCookies(url, header);
            return true;
        }
        catch (CookieException)
        {
            // A browser ignores a cookie that it may not take, too.
            return false;
        }
    }
}
