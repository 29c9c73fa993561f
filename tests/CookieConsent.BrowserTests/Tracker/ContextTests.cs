namespace CookieConsent.BrowserTests.Tracker;

public sealed class ContextTests : TrackerTest
{
    [Fact]
    public async Task Ancestors_add_reroute_prevent_and_finalise_but_only_with_consent()
    {
        await OpenAsync(
            """
            <main id="shop" data-track-context='{"page":"shop","id":"outer"}'>
              <p data-track-context='{"id":"inner"}'><button data-track-click="buy">Buy</button><b id="plain"></b></p>
              <p id="last" data-track-final data-track-context="{broken"></p>
              <p id="muted" data-track-prevent="hidden"></p>
              <p id="away" data-track-channels="dataLayer"></p>
            </main>
            """,
            TrackerModules.Context,
            consents: false);
        const string Silent = "Tracker.trackFrom(plain, 'silent'); Tracker.collect(plain, 'silent') === undefined && !localStorage.length";
        Assert.True(await Page.EvaluateAsync<bool>(Silent));

        await Page.EvaluateAsync("CookieConsent.acceptAll()");
        var collected = await Page.EvaluateAsync<string>("""
            const remove = Tracker.context(shop, { events: { seen: () => ({ scene: 1 }), default: { scene: 2 } } });
            Tracker.trackFrom(plain, 'seen', { page: 'own' });
            const collected = JSON.stringify(Tracker.collect(plain, 'route'));
            remove();
            Tracker.trackFrom(last, 'final', { only: 1 });
            Tracker.trackFrom(muted, 'hidden');
            Tracker.trackFrom(muted, 'shown');
            Tracker.trackFrom(away, 'elsewhere');
            document.querySelector('button').click();
            collected
            """);

        Assert.Equal("""{"id":"inner","scene":2,"page":"shop"}""", collected);
        Assert.Equal("inner", (string?)PropertiesOf(Assert.Single(await StoredAsync("click")))["id"]);
        await Page.EvaluateAsync("CookieConsent.acceptEssentials()");
        Assert.True(await Page.EvaluateAsync<bool>(Silent));
        Assert.Equal(
            ["""seen {"page":"own","id":"inner","scene":1}""", """final {"only":1}""", """shown {"page":"shop","id":"outer"}"""],
            await CustomEventsAsync());
    }

    [Fact]
    public async Task A_Vue_app_tracks_through_the_plugin_the_directive_and_the_composables()
    {
        await RunAppAsync("""
            import { createApp, h, ref, resolveDirective, withDirectives } from "vue";
            import { defineTrackContext, trackerPlugin, useTracker } from "./vue";

            const count = ref(0);
            const Child = {
              setup() {
                const { track, collect } = useTracker();
                defineTrackContext({ with: () => ({ count: count.value }) });
                window.act = () => { track("routed", {}, ["dataLayer"]); track("muted"); track("called", collect("route")); };
                return () => withDirectives(h("button", { id: "go", onMousedown: () => count.value++ }, `Go ${count.value}`), [
                  [resolveDirective("track"), { at: count.value }, "click", { buy: true }],
                  [resolveDirective("track"), {}, "appear"],
                ]);
              },
            };
            createApp({
              data: () => ({ app: "shop" }),
              trackContext() { return { with: { app: this.app } }; },
              mounted() { window.fromRoot = () => this.$tracker.collect("any").app; },
              render: () => withDirectives(h("div", h(Child)), [
                [resolveDirective("track"), { list: 1 }, "buy", { with: true }],
                [resolveDirective("track"), undefined, "muted", { prevent: true }],
              ]),
            }).use(trackerPlugin, { appear: { delay: 0 } }).mount("#app");
            """);

        Assert.Equal("shop", await Page.EvaluateAsync<string>("fromRoot()"));
        await AssertAppEventsAsync();
    }

    [Fact]
    public async Task A_name_with_a_colon_is_an_event_unless_a_channel_has_that_method()
    {
        await OpenAsync("<p id='clip'></p>", TrackerModules.Context | TrackerModules.Channels);
        await Page.EvaluateAsync("Tracker.trackFrom(clip, 'video:play'); Tracker.trackFrom(clip, 'conversion:paid')");

        Assert.Equal(
            ["custom video:play", "conversion paid"],
            (await StoredAsync("custom", "conversion")).Select(stored => $"{stored.Type} {stored.Name}"));
    }

    [Theory]
    [InlineData("""
        import { createApp, h, withDirectives } from "vue";
        import { vTrack } from "./vue";
        const tracked = (name, child) => withDirectives(child, [[vTrack, { name }]]);
        createApp({ render: () => [
          tracked("public", h("label", { id: "go" }, ["Pro", h("input", { type: "checkbox" })])),
          h("p", { "data-track-ignore": "" }, tracked("private", h("button", { id: "quiet" }, "Ada"))),
        ] }).mount("#app");
        """)]
    [InlineData("""
        import { createElement as h } from "react";
        import { flushSync } from "react-dom";
        import { createRoot } from "react-dom/client";
        import { Track } from "./react";
        const tracked = (name, child) => h(Track, { on: "click", data: { name } }, child);
        flushSync(() => createRoot(document.getElementById("app")).render(h("div", null,
          tracked("public", h("label", { id: "go" }, "Pro", h("input", { type: "checkbox" }))),
          h("p", { "data-track-ignore": "" }, tracked("private", h("button", { id: "quiet" }, "Ada"))))));
        """)]
    public async Task A_binding_counts_a_click_once_and_none_in_an_ignored_element(string source)
    {
        await RunAsync(source, TrackerModules.Context);
        await Page.EvaluateAsync("go.click(); quiet.click()");

        Assert.Equal(["""click {"name":"public"}"""], await CustomEventsAsync());
    }

    [Theory]
    [InlineData(18)]
    [InlineData(19)]
    public async Task A_React_app_tracks_through_the_component_the_hook_and_the_wrapper(int react)
    {
        const string App = """
            import { createElement as h, StrictMode, useState, version } from "react";
            import { createRoot } from "react-dom/client";
            import { Track, useTracker, withTracker } from "./react";

            window.reactVersion = version;
            window.warnings = [];
            console.error = console.warn = text => warnings.push(text);
            const Caller = withTracker(({ collect }) => {
              const { track } = useTracker();
              window.act = () => { track("routed", {}, ["dataLayer"]); track("muted"); track("called", collect("route")); };
              return h(Track, { on: "appear", appear: { delay: 0 } }, h("p", { ref: node => { window.own = node; } }, "Seen"));
            });
            function Child() {
              const [count, setCount] = useState(0);
              const button = h("button", { id: "go", onMouseDown: () => setCount(count + 1) }, `Go ${count}`);
              return h(Track, { context: { with: { count } } }, h(Caller), h(Track, { on: "click", name: "buy", data: { at: count } }, button));
            }
            const context = { with: { app: "shop" }, events: { buy: { list: 1 } }, prevent: ["muted"] };
            createRoot(document.getElementById("app")).render(h(StrictMode, null, h(Track, { context }, h(Child))));
            """;
        await RunAppAsync(App, usesReact18: react == 18);

        await AssertAppEventsAsync();
        Assert.Equal("Seen", await Page.EvaluateAsync<string>("own.textContent"));
        Assert.StartsWith($"{react}.", await Page.EvaluateAsync<string>("reactVersion"));
        Assert.Empty(await Page.EvaluateAsync<string[]>("warnings"));
    }

    [Theory]
    [InlineData(18)]
    [InlineData(19)]
    public async Task A_React_boundary_and_the_hook_report_errors_with_their_context(int react)
    {
        const string App = """
            import { createElement as h } from "react";
            import { flushSync } from "react-dom";
            import { createRoot } from "react-dom/client";
            import { Track, TrackErrors, useTracker } from "./react";

            function Broken() { throw new Error("render"); }
            function Caller({ name }) { window[name] = useTracker().trackError; }
            flushSync(() => createRoot(document.getElementById("app")).render(h(Track, { context: { with: { app: "shop" } } },
              h(TrackErrors, { fallback: "Sorry", data: { part: "cart" } }, h(Broken)),
              h(Caller, { name: "report" }),
              h(Track, { context: { prevent: ["error"] } }, h(Caller, { name: "muted" })))));
            report(new Error("handler"), { part: "pay" });
            muted(new Error("muted"));
            """;
        await RunAsync(App, TrackerModules.Context | TrackerModules.Errors, usesReact18: react == 18);

        await Expect(Page.Locator("#app")).ToHaveTextAsync("Sorry");
        Assert.Equal(["Error: render shop cart", "Error: handler shop pay"], await CaughtAsync());

        // In development, React 18 also throws what a boundary has caught at the window.
        Assert.All(Visitor.Errors, error => Assert.Contains("render", error));
        Visitor.Errors.Clear();
    }

    [Theory]
    [InlineData(TrackerModules.Context | TrackerModules.Errors, true, "Error: handler shop ")]
    [InlineData(TrackerModules.Errors, true, "Error: handler  ")]
    [InlineData(TrackerModules.Errors, false, null)]
    [InlineData(TrackerModules.None, true, null)]
    public async Task The_Vue_plugin_reports_errors_and_keeps_the_apps_handler(TrackerModules modules, bool reports, string? expected)
    {
        var app = $$"""
            import { createApp, h } from "vue";
            import { trackerPlugin } from "./vue";

            const app = createApp({
              trackContext: { with: { app: "shop" } },
              render: () => h("p", { id: "go", onClick() { throw new Error("handler"); } }),
            });
            app.config.errorHandler = error => { window.handled = error.message; };
            app.use(trackerPlugin, {{(reports ? "{}" : "{ errors: false }")}}).mount("#app");
            go.click();
            """;
        await RunAsync(app, modules);

        Assert.Equal("handler", await Page.EvaluateAsync<string>("handled"));
        Assert.Equal(expected, (await CaughtAsync()).SingleOrDefault());
    }

    private async Task RunAsync(string source, TrackerModules modules, bool consents = true, bool usesReact18 = false)
    {
        var bindings = Repository.PathOf("src/CookieConsent.Analytics/Client/tracker/bindings");
        var script = await NodeModules.BundleAsync(source, bindings, usesReact18);
        await OpenAsync("""<div id="app"></div>""", modules, consents: consents);
        await Page.EvaluateAsync($"() => {{ {script} }}");
    }

    private async Task<IEnumerable<string>> CaughtAsync() => (await StoredAsync("error"))
        .Where(error => (string?)PropertiesOf(error)["kind"] == "caught")
        .Select(error => $"{error.Name} {PropertiesOf(error)["app"]} {PropertiesOf(error)["part"]}");

    /// <summary>The app starts before the grant, so what is in view must count once that comes.</summary>
    private async Task RunAppAsync(string source, bool usesReact18 = false)
    {
        await RunAsync(source, TrackerModules.Context | TrackerModules.Channels, consents: false, usesReact18);
        await Expect(Page.Locator("#go")).ToBeVisibleAsync();
        await Page.EvaluateAsync("act(); CookieConsent.acceptAll()");
        await StoredAsync("custom", stored => stored.Name == "appear");
    }

    private async Task AssertAppEventsAsync()
    {
        await Page.ClickAsync("#go");
        await Page.EvaluateAsync("act()");
        Assert.Equal(
            ["""appear {"count":0,"app":"shop"}""", """buy {"at":1,"count":1,"list":1,"app":"shop"}""", """called {"count":1,"app":"shop"}"""],
            await CustomEventsAsync());
        Assert.Equal(["cookie_consent_update", "routed"], await Page.EvaluateAsync<string[]>("dataLayer.map(entry => entry.event)"));
    }

    private async Task<IEnumerable<string>> CustomEventsAsync() => (await StoredAsync("custom")).Select(stored => $"{stored.Name} {stored.Properties}");
}
