using System.Collections.Concurrent;

namespace CookieConsent.BrowserTests.Browsing;

/// <summary>One visitor's browser profile. Requests that are not to loopback are recorded and answered here.</summary>
public sealed class BrowserVisitor(IBrowserContext context)
{
    public IBrowserContext Context => context;

    public IPage Page { get; private set; } = null!;

    public ConcurrentQueue<string> OutsideRequests { get; } = [];

    /// <summary>Uncaught errors and Content Security Policy violations, from every tab. Any that are left fail the test.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    public static async Task<BrowserVisitor> StartAsync(IBrowser browser, BrowserNewContextOptions options)
    {
        var context = await browser.NewContextAsync(options);
        var visitor = new BrowserVisitor(context);
        context.WebError += (_, error) => visitor.Errors.Enqueue(error.Error);
        await context.AddInitScriptAsync("addEventListener('securitypolicyviolation', e => reportError(`CSP: ${e.violatedDirective} ${e.blockedURI}`))");
        await context.RouteAsync(url => !IsLocal(url), route =>
        {
            visitor.OutsideRequests.Enqueue(route.Request.Url);
            return route.FulfillAsync(new() { Body = "", ContentType = route.Request.ResourceType == "script" ? "text/javascript" : "text/html" });
        });
        visitor.Page = await context.NewPageAsync();
        return visitor;
    }

    public static bool IsLocal(string url) => new Uri(url) is var uri && (uri.IsLoopback || uri.Host.EndsWith(".localhost", StringComparison.Ordinal));

    /// <summary>
    /// A tab for a page that loads nothing from outside. Interception pauses every request, loopback too,
    /// and a tab that is being closed may not wait for its beacon to be let through.
    /// </summary>
    public async Task<IPage> NewTabToCloseAsync()
    {
        await context.UnrouteAllAsync();
        return await context.NewPageAsync();
    }

    /// <summary>The names of the cookies on every domain and path, in order, without the consent cookie.</summary>
    public async Task<string[]> CookieNamesAsync() =>
        [.. (await context.CookiesAsync()).Select(cookie => cookie.Name).Where(name => name != "cookie_consent").Order(StringComparer.Ordinal)];

    public async Task<string?> CookieAsync(string name) => (await context.CookiesAsync()).FirstOrDefault(cookie => cookie.Name == name)?.Value;
}
