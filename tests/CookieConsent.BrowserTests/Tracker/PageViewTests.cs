using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class PageViewTests : TrackerTest
{
    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task Loads_history_and_hash_routes_count_once_and_anchors_and_replaced_urls_do_not(string rendering)
    {
        await OpenAsync("", consents: false, setup: new SiteSetup { Cookies = _ => { }, Settings = new() { ["Rendering"] = rendering } });
        await Page.EvaluateAsync("CookieConsent.acceptAll()");
        await Page.GotoAsync("/tracked/loaded");
        await Page.EvaluateAsync("""
            async () => {
                const tick = () => new Promise(done => setTimeout(done));
                const popped = step => new Promise(done => { addEventListener('popstate', done, { once: true }); step(); }).then(tick);
                history.replaceState(null, '', '?sort=price');
                await popped(() => location.hash = 'anchor');
                history.pushState(null, '', '/tracked/redirecting');
                history.replaceState(null, '', '/tracked/pushed');
                await tick();
                await popped(() => location.hash = '/cart');
                await popped(() => history.back());
            }
            """);

        Assert.Equal(["/tracked", "/tracked/loaded", "/tracked/pushed", "/tracked/pushed", "/tracked/pushed#/cart"], await PathsAsync());
    }

    [Theory]
    [InlineData("htmx2/dist/htmx.js")]
    [InlineData("htmx4/dist/htmx.js")]
    [InlineData("@hotwired/turbo/dist/turbo.es2017-umd.js")]
    public async Task A_swapped_page_and_the_way_back_count_once_each(string library)
    {
        var file = await NodeModules.PathOfAsync(library);
        await OpenAsync(
            """<a href="/tracked/next" hx-boost="true">Next</a>""",
            setup: new SiteSetup { Cookies = _ => { }, After = app => app.MapGet("/library.js", () => Results.File(file, "text/javascript")) });
        await Page.AddScriptTagAsync(new() { Url = "/library.js" });
        await Page.EvaluateAsync("window.htmx?.process(document.body); window.isFirstDocument = true");

        foreach (var step in new[] { "document.querySelector('a').click()", "history.back()" })
        {
            await Page.EvaluateAsync($"document.querySelector('a').isOld = true; {step}");
            await Page.WaitForFunctionAsync("!document.querySelector('a').isOld && !document.querySelector('[aria-busy], .htmx-settling')");
            await Page.EvaluateAsync("new Promise(done => setTimeout(done))");
        }

        Assert.Equal(["/tracked", "/tracked", "/tracked/next"], await PathsAsync());
        Assert.True(await Page.EvaluateAsync<bool>("!!window.isFirstDocument"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_back_button_counts_once_from_either_cache(bool keepsPages)
    {
        await OpenAsync("", consents: false, setup: new SiteSetup
        {
            Cookies = _ => { },
            Services = services => services.Configure<TrackingOptions>(options => options.IgnoreBots = false),
        });
        await using var tab = await CachingTab.OpenAsync(Site, keepsPages);
        await tab.Page.APIRequest.PostAsync("/cookie-consent/accept-all", new() { MaxRedirects = 0 });
        await tab.Page.GotoAsync("/tracked/first");
        await tab.Page.EvaluateAsync("window.wasKept = true");
        await tab.Page.GotoAsync("/tracked/second");

        await tab.EvaluateAsync("history.back()");
        await tab.WaitForAsync("location.pathname === '/tracked/first' && Tracker.health().sent > 0 && !Tracker.health().queued");

        Assert.Equal(keepsPages ? "true" : "false", await tab.EvaluateAsync("!!window.wasKept"));
        Assert.Equal(["/tracked/first", "/tracked/first", "/tracked/second"], await PathsAsync());
    }

    private async Task<IEnumerable<string?>> PathsAsync() => (await StoredAsync("page_view")).Select(view => view.Path).Order(StringComparer.Ordinal);
}
