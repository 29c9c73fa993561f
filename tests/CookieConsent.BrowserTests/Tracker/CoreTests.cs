namespace CookieConsent.BrowserTests.Tracker;

public sealed class CoreTests : TrackerTest
{
    [Fact]
    public async Task A_load_a_click_an_event_and_a_soft_navigation_are_each_stored_once()
    {
        await OpenAsync("""<input type="password"><input autocomplete="cc-number"><button id="buy">Buy now</button>""");
        await Page.ClickAsync("[type=password]");
        await Page.ClickAsync("[autocomplete]");
        await Page.ClickAsync("#buy");
        await Page.EvaluateAsync("Tracker.track('signup', { plan: 'pro', password: 'x' }); history.pushState(null, '', '/tracked/next')");
        await StoredAsync("page_view", view => view.Path == "/tracked/next");

        Assert.Equal(
            [
                "page_view /tracked  ",
                """click /tracked button#buy Buy now {"tag":"button","id":"buy"}""",
                """custom /tracked signup {"plan":"pro"}""",
                "page_view /tracked/next  ",
            ],
            (await StoredAsync()).Select(stored => $"{stored.Type} {stored.Path} {stored.Name} {stored.Properties}"));
    }

    [Fact]
    public async Task A_flush_right_after_an_idle_one_sends_what_came_between()
    {
        await OpenAsync("");

        Assert.Equal(1, await Page.EvaluateAsync<int>("Tracker.flush(); Tracker.track('between'); Tracker.flush().then(() => Tracker.health().sent)"));
    }

    [Fact]
    public async Task Clicks_leave_out_ignored_areas_and_typed_text_and_links_still_work()
    {
        await OpenAsync("""
            <div data-track-ignore><p id="host"></p></div>
            <div data-track-click id="card"><p contenteditable>My diary</p></div>
            <button id="account" aria-label="Pay from 1234">Pay from <b data-track-sensitive>1234</b></button>
            <a href="#end" data-track-click="jump">Down</a>
            """);
        await Page.EvaluateAsync("host.attachShadow({ mode: 'open' }).innerHTML = '<button>Hidden</button>'");
        await Page.Button("Hidden").ClickAsync();
        await Page.GetByText("My diary").ClickAsync();
        await Page.Locator("#account").DispatchEventAsync("click");
        await Page.GetByText("Down").ClickAsync();

        Assert.EndsWith("#end", await Page.EvaluateAsync<string>("location.href"));
        Assert.Equal(["div#card", "button#account", "jump"], (await StoredAsync("click")).Select(click => click.Name));
    }

    [Fact]
    public async Task Transforms_change_and_drop_events_hostile_arguments_never_throw_and_destroy_stops_it()
    {
        await OpenAsync("<button>Buy</button>");
        await Page.EvaluateAsync("""
            async () => {
                const loop = {};
                loop.loop = loop;
                const { proxy, revoke } = Proxy.revocable({}, {});
                revoke();
                const hostile = [undefined, null, 1n, Symbol(), loop, proxy, Object.create(null), window, { get a() { throw 1; } }, () => { throw 1; }];
                const mute = Tracker.transform(() => false);
                for (const value of hostile) {
                    Tracker.track(value, value);
                    Tracker.use(value);
                    const remove = Tracker.transform(value);
                    Tracker.conversion(value);
                    remove();
                }
                mute();
                hostile.forEach(value => Tracker.track(Symbol(), value));
                Tracker.track('odd', { loop, big: 1n, half: 'a\ud83d', authToken: 'x', author: 'y' });

                const remove = Tracker.transform(event => event.name === 'dropped' ? false : { ...event, name: 'changed' });
                Tracker.track('dropped');
                Tracker.conversion('original');
                remove();
                await Tracker.flush();
                Tracker.destroy();
                Tracker.track('late');
            }
            """);
        await Page.Button("Buy").ClickAsync();

        Assert.Equal(
            ["""odd {"loop":{"loop":{}},"big":"1","half":"a","author":"y"}""", "changed "],
            (await StoredAsync("custom", "conversion", "click")).Select(stored => $"{stored.Name} {stored.Properties}"));
        Assert.True(await Page.EvaluateAsync<bool>("!Tracker.health().active && !localStorage.length"));
    }

    [Fact]
    public async Task A_visitor_is_in_or_out_of_the_sample_on_every_page_and_views_always_count()
    {
        await OpenAsync("", TrackerModules.Elements, options => options.Tracker.SampleRate = 0.5);
        foreach (var draw in new[] { "0.9", "0.1" })
        {
            await Page.EvaluateAsync($"localStorage['site-tracker:sample'] &&= '{draw}'");
            await Page.ReloadAsync();
            await Page.EvaluateAsync($"Tracker.search('{draw}'); history.pushState(null, '', '/tracked/{draw}')");
            await StoredAsync("page_view", view => view.Path == $"/tracked/{draw}");
        }

        Assert.Equal("0.1", Assert.Single(await StoredAsync("search")).Name);
    }

    [Theory]
    [InlineData("({ type, name, url }) => ({ type, name, url, properties: {} })")]
    [InlineData("async event => ({ ...event, properties: {} })")]
    public async Task A_transform_that_returns_an_object_without_the_id_drops_the_event(string transform)
    {
        await OpenAsync("");
        await Page.EvaluateAsync($$"""
            const remove = Tracker.transform({{transform}});
            Tracker.track('unredacted', { who: 'Ada' });
            remove();
            Tracker.transform(event => Object.assign(event.properties, { release: 2 }));
            Tracker.track('changed in place', { id: 1 });
            """);

        var stored = Assert.Single(await StoredAsync("custom"));
        Assert.Equal("""changed in place {"id":1,"release":2}""", $"{stored.Name} {stored.Properties}");
    }

    [Fact]
    public async Task Cookies_in_properties_are_dropped_by_the_browser_and_by_the_server()
    {
        await OpenAsync("");
        var seen = await Page.EvaluateAsync<string>("""
            async () => {
                const properties =
                    { cookie: 'a', headers: { 'Set-Cookie': 'b' }, sessionCookies: 'c', cookieHeader: 'd', cookieBanner: 'bar' };
                Tracker.track('tracked', properties);
                const queued = JSON.parse(Object.values(localStorage)[0]);
                const events = [{ ...queued, id: '1'.repeat(32), name: 'posted', properties }];
                await fetch('/_analytics/events', { method: 'POST', body: JSON.stringify({ sentAt: Date.now(), events }) });
                return JSON.stringify(queued.properties);
            }
            """);

        const string Kept = """{"headers":{},"cookieBanner":"bar"}""";
        Assert.Equal([Kept, Kept, Kept], (await StoredAsync("custom")).Select(stored => stored.Properties).Append(seen));
    }

    [Fact]
    public async Task Sampling_leaves_all_that_rates_and_funnels_are_made_of()
    {
        await OpenAsync("<button id='buy'>Buy</button>", TrackerModules.Elements, options => options.Tracker.SampleRate = 0);
        await Page.EvaluateAsync("buy.click(); Tracker.track('signup'); Tracker.toast({ message: 'Hi' }); Tracker.conversion('paid')");

        Assert.Equal(["page_view", "click", "custom", "conversion"], (await StoredAsync()).Select(stored => stored.Type));
    }

    [Fact]
    public async Task Set_properties_reach_later_events_under_nearer_ones_and_never_an_anonymous_view()
    {
        await OpenAsync(
            """<p id="offer" data-track-context='{"plan":"context"}'></p>""",
            TrackerModules.Context,
            options => options.WithoutConsent = WithoutConsent.CountAnonymously,
            consents: false);
        var anonymous = await Page.EvaluateAsync<string>("""
            Tracker.set({ plan: 'set', release: 1, authToken: 'x', internal: true });
            Tracker.set(null);
            Tracker.set({ get hostile() { throw new Error(); } });
            new Promise(done => { navigator.sendBeacon = (_, body) => done(body); history.pushState(null, '', '/tracked/next'); })
            """);
        Assert.Contains("\"properties\":{}", anonymous);

        await Page.EvaluateAsync("CookieConsent.acceptAll()");
        await Page.EvaluateAsync("""
            Tracker.transform(event => { delete event.properties.internal; });
            Tracker.track('plain');
            Tracker.track('own', { plan: 'own' });
            Tracker.trackFrom(offer, 'context');
            Tracker.set({ plan: undefined, release: 2 });
            Tracker.track('changed');
            """);

        Assert.Equal(
            ["""{"plan":"set","release":1}""", """{"plan":"own","release":1}""", """{"plan":"context","release":1}""", """{"release":2}"""],
            (await StoredAsync("custom")).Select(stored => stored.Properties));
    }

    [Fact]
    public async Task A_page_downloads_only_the_modules_that_are_on()
    {
        await OpenAsync("", TrackerModules.Errors);
        var script = await Page.EvaluateAsync<string>("fetch(document.querySelector('[src*=\"tracker.js\"]').src).then(response => response.text())");

        Assert.Equal(Built("core") + Built("errors"), script);

        static string Built(string name) => File.ReadAllText(Repository.PathOf($"src/CookieConsent.Analytics/Assets/built/tracker-{name}.js"))
            .Replace("/* Generated */", "", StringComparison.Ordinal);
    }
}
