using System.Text.Json;

namespace CookieConsent.BrowserTests.Browsing;

/// <summary>
/// A tab whose caches work. Playwright's routing turns the HTTP cache off, and it loses track of a page that comes from the
/// back/forward cache, so this intercepts and evaluates through the DevTools protocol.
/// </summary>
public sealed class CachingTab(IBrowser browser, IPage page, ICDPSession session) : IAsyncDisposable
{
    public IPage Page => page;

    public static async Task<CachingTab> OpenAsync(TestSite site, bool keepsPages)
    {
        var chromium = await TestContext.Current.GetFixture<Chromium>();
        var browser = await chromium!.LaunchAsync(keepsPages ? ["--disable-back-forward-cache"] : []);
        var page = await browser.NewPageAsync(new() { BaseURL = site.Url.ToString() });
        var session = await page.Context.NewCDPSessionAsync(page);
        session.Event("Fetch.requestPaused").OnEvent += (_, paused) => _ = Answer(session, paused!.Value);
        await session.SendAsync("Fetch.enable");
        return new CachingTab(browser, page, session);
    }

    /// <summary>The value as text, or null while the tab is between two documents.</summary>
    public async Task<string?> EvaluateAsync(string expression)
    {
        try
        {
            var answer = await session.SendAsync("Runtime.evaluate", new() { ["expression"] = $"String({expression})" });
            return answer!.Value.GetProperty("result").TryGetProperty("value", out var value) ? value.GetString() : null;
        }
        catch (PlaywrightException)
        {
            return null;
        }
    }

    public Task WaitForAsync(string condition) => Eventually.TrueAsync(async () => await EvaluateAsync(condition) == "true", condition);

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private static Task<JsonElement?> Answer(ICDPSession session, JsonElement paused)
    {
        var id = paused.GetProperty("requestId").GetString()!;
        return BrowserVisitor.IsLocal(paused.GetProperty("request").GetProperty("url").GetString()!)
            ? session.SendAsync("Fetch.continueRequest", new() { ["requestId"] = id })
            : session.SendAsync("Fetch.failRequest", new() { ["requestId"] = id, ["errorReason"] = "BlockedByClient" });
    }
}
