using System.Collections.Concurrent;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class ConsentTests : TrackerTest
{
    private const string Use = "document.querySelector('#buy').click(); Tracker.track('used'); Tracker.signedIn(true); Tracker.flush()";

    [Fact]
    public async Task It_is_silent_until_the_grant_starts_without_a_reload_and_is_wiped_in_every_tab()
    {
        var modules = TrackerModules.Sessions | TrackerModules.Errors | TrackerModules.Vitals;
        await OpenAsync("""<button id="buy">Buy</button>""", modules, options => options.Tracker.SampleRate = 0.9999999999, consents: false);
        var posts = new ConcurrentQueue<string>();
        await Visitor.Context.RouteAsync("**/events", route =>
        {
            posts.Enqueue(route.Request.PostData!);
            return route.ContinueAsync();
        });
        await Page.ReloadAsync();
        await Page.EvaluateAsync(Use);
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length + sessionStorage.length + Tracker.health().queued"));
        Assert.Empty(posts);

        await Page.Button("Accept all").ClickAsync();
        await StoredAsync("session", start => start.Name == "start");
        await Page.EvaluateAsync(Use);
        Assert.Equal(["click", "custom", "page_view"], (await StoredAsync("page_view", "click", "custom")).Select(stored => stored.Type).Order());

        // The other tab's storage is full, so its event waits in memory, where only that tab can wipe it.
        var other = await Visitor.Context.NewPageAsync();
        await other.GotoAsync("/tracked");
        await Visitor.Context.RouteAsync("**/events", route => route.AbortAsync());
        await other.EvaluateAsync("Storage.prototype.setItem = () => { throw new Error('full'); }; Tracker.track('waiting')");
        await Page.EvaluateAsync("Tracker.track('waiting'); CookieConsent.acceptEssentials()");
        await other.WaitForFunctionAsync("!Tracker.health().active");
        await Page.EvaluateAsync(Use);
        await other.EvaluateAsync(Use);
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length"));

        await Page.EvaluateAsync("CookieConsent.acceptAll()");
        await other.WaitForFunctionAsync("Tracker.health().active");
        await Visitor.Context.UnrouteAllAsync();
        await other.EvaluateAsync("Tracker.flush().then(Tracker.flush)");
        Assert.Equal("used", Assert.Single(await StoredAsync("custom")).Name);
    }

    [Fact]
    public async Task Anonymous_mode_sends_page_views_only_through_the_sites_hooks_until_a_refusal()
    {
        await OpenAsync("", configure: options => options.WithoutConsent = WithoutConsent.CountAnonymously, consents: false);
        await Page.EvaluateAsync("""
            window.beacons = 0;
            const send = navigator.sendBeacon.bind(navigator);
            navigator.sendBeacon = (...input) => ++beacons && send(...input);
            Tracker.transform(event => { event.url = event.url.replace(/\d+/, 'id'); });
            Tracker.track('early');
            history.pushState(null, '', '/tracked/42');
            """);
        await StoredAsync("page_view", view => view.Path == "/tracked/id");
        await Page.EvaluateAsync("CookieConsent.acceptEssentials()");
        await Page.EvaluateAsync("history.pushState(null, '', '/tracked/refused'); new Promise(done => setTimeout(done))");

        Assert.Equal("1 0", await Page.EvaluateAsync<string>("`${beacons} ${localStorage.length}`"));
        Assert.Equal([("/tracked", true), ("/tracked/id", true)], (await StoredAsync()).Select(view => (view.Path, view.IsAnonymous)));
    }

    [Fact]
    public async Task Withdrawing_form_interaction_alone_drops_its_queued_events_and_no_others()
    {
        var setup = new SiteSetup { Cookies = cookies => cookies.Analytics().Service("form-interaction", _ => { }) };
        await OpenAsync("", configure: options => options.Tracker.FlushInterval = TimeSpan.FromMinutes(10), setup: setup);
        await Page.EvaluateAsync("Tracker.use(core => core.emit('form', 'signup')).track('kept')");
        Assert.Equal(2, await Page.EvaluateAsync<int>("localStorage.length"));

        await Page.EvaluateAsync("CookieConsent.configure({ services: ['site-analytics'] })");

        Assert.Equal(["kept"], await Page.EvaluateAsync<string[]>("Object.values(localStorage).map(text => JSON.parse(text).name)"));
    }
}
