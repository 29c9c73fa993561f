namespace CookieConsent.BrowserTests.Tracker;

public sealed class ElementsTests : TrackerTest
{
    [Fact]
    public async Task Clicks_carry_their_path_inherited_values_masked_labels_and_kind_of_link()
    {
        await OpenAsync(
            """
            <main data-track-location="main" data-track-variant="a">
              <div data-track-component="card"></div>
              <div data-track-component="card" data-track-variant="b">
                <button id="me" aria-label="Hi Ada">Hi <b data-track-label="USER">Ada</b>
                  <i hidden>x</i><i data-track-ignore-label>y</i><i class="pii">z</i></button>
              </div>
              <a id="file" href="https://files.example/a/plan.pdf?token=1">Plan</a>
              <div data-track-href="/report" data-track-download="report.csv"><span id="get">Get</span> <button id="inner">Inner</button></div>
              <details><summary id="faq">Why</summary>So</details>
              <p data-track-ignore><span id="quiet" data-track-href="/quiet">Quiet</span></p>
              <div id="host" data-track-label="Masked"></div>
            </main>
            """,
            TrackerModules.Elements,
            options => options.Tracker.Elements.IgnoredLabelClasses.Add("pii"));
        await Page.EvaluateAsync("""
            document.querySelector('#file').onclick = event => event.preventDefault();
            for (const id of ['me', 'file', 'get', 'inner', 'faq', 'faq', 'quiet']) document.getElementById(id).click();
            host.attachShadow({ mode: 'open' }).innerHTML = '<button>Ada</button>';
            host.shadowRoot.firstChild.click();
            """);

        var clicks = await StoredAsync("click");
        Assert.Equal(
            ["button#me Hi USER", "a#file Plan", "div Get Inner", "button#inner Inner", "summary#faq Why", "summary#faq Why", "button Masked"],
            clicks.Select(click => click.Name));
        Assert.Equal("main > card[2/2] > button#me|card|main|b|Hi USER", Values(clicks[0], "path", "component", "location", "variant", "label"));
        Assert.Equal("plan.pdf|files.example|a", Values(clicks[1], "download", "outbound", "variant"));
        Assert.Equal("report.csv||/report", Values(clicks[2], "download", "outbound", "href"));
        Assert.Equal(["open", "close"], clicks[4..6].Select(click => Values(click, "accordion")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Plain_elements_count_by_their_handler_or_role_and_by_their_cursor_if_asked(bool byCursor)
    {
        await OpenAsync(
            """
            <div id="inline" class="card" onclick="void 0"><b class="hit">Inline</b></div>
            <div id="get" class="hit" hx-get="/a"></div>
            <div id="delete" class="hit" data-hx-delete="/a"></div>
            <div id="trigger" class="hit" hx-get="/a" hx-trigger="load, click"></div>
            <div id="on" class="hit" hx-on:click="void 0"></div>
            <div id="tab" class="hit" role="tab"></div>
            <div id="item" class="hit" role="menuitemradio"></div>
            <div onclick="void 0">
              <button id="button" class="hit"></button>
              <label class="hit">Pro <input id="box" type="checkbox"></label>
              <input class="hit" type="password">
              <b class="hit" data-track-ignore></b>
            </div>
            <div class="hit" hx-get="/a" hx-trigger="every 2s"></div>
            <form hx-post="/a"><p class="hit"></p></form>
            <div class="hit" role="option">1 Main Street</div>
            <p class="hit">Text</p>
            <div id="pointer" style="cursor: pointer"><p><b class="hit">Open</b></p></div>
            """,
            TrackerModules.Elements,
            options => options.Tracker.Elements.PointerCursorClicks = byCursor);
        await Page.EvaluateAsync("""
            document.body.setAttribute('onclick', 'void 0');
            document.querySelectorAll('.hit').forEach(element => element.click());
            """);

        var clicks = await StoredAsync("click");
        string[] handled = ["inline", "get", "delete", "trigger", "on", "tab", "item", "button", "box"];
        Assert.Equal(byCursor ? [.. handled, "pointer"] : handled, clicks.Select(click => Values(click, "id")));
        Assert.Equal("div#inline Inline div|card|Inline", $"{clicks[0].Name} {Values(clicks[0], "tag", "class", "label")}");
    }

    [Fact]
    public async Task A_live_region_counts_each_new_text_as_a_toast()
    {
        await OpenAsync("""<p id="region" data-track-toast>One</p>""", TrackerModules.Elements);
        await StoredAsync("toast", toast => toast.Name == "One");

        await Page.EvaluateAsync("region.textContent = 'Two'");
        await StoredAsync("toast", toast => toast.Name == "Two");

        Assert.Equal(2, (await StoredAsync("toast")).Count);
    }

    [Fact]
    public async Task Impressions_searches_and_toasts_count_once_and_only_while_there_is_consent()
    {
        await OpenAsync(
            """
            <p id="hero" data-track-impression="hero">Hero</p>
            <p id="slide" data-track-teaser="slide" data-track-manual>Slide</p>
            <div data-track-search="tea" data-track-results="2"><p id="result" data-track-result="1">Green</p></div>
            <p id="hint" data-track-query="te" data-track-suggestion="0">Tea</p>
            """,
            TrackerModules.Elements,
            consents: false);
        const string Early =
            "hero.click(); Tracker.toast({ message: 'no' }); Tracker.search('no'); new Promise(done => Tracker.whenSent(() => done(localStorage.length)))";
        Assert.Equal(0, await Page.EvaluateAsync<int>(Early));

        await Page.EvaluateAsync("CookieConsent.acceptAll()");
        await StoredAsync("impression", seen => seen.Name == "hero");
        await Page.EvaluateAsync("""
            hero.click(); hero.click(); result.click(); hint.click();
            document.body.insertAdjacentHTML('afterbegin', '<p data-track-impression="late">Late</p>');
            document.body.prepend(hero);
            """);

        // Two observers that fire in one frame do so in no fixed order.
        await StoredAsync("impression", seen => seen.Name == "late");
        await Page.EvaluateAsync("""document.body.insertAdjacentHTML('afterbegin', '<p data-track-toast="success">Saved</p>')""");
        await StoredAsync("toast", toast => toast.Name == "Saved");
        Assert.DoesNotContain(await StoredAsync("impression"), seen => seen.Name == "slide");
        await Page.EvaluateAsync("Tracker.observe(slide)");
        await StoredAsync("impression", seen => seen.Name == "slide");

        await Page.EvaluateAsync("CookieConsent.acceptEssentials()");
        Assert.Equal(0, await Page.EvaluateAsync<int>(Early));
        Assert.Equal(
            ["tea search|2|", "hero view||", "hero click||", "tea click||1", "te suggestion||0", "late view||", "Saved ||", "slide view||"],
            (await StoredAsync("impression", "search", "toast")).Select(stored => $"{stored.Name} {Values(stored, "action", "results", "position")}"));
    }

    [Fact]
    public async Task A_navigation_on_a_listed_route_waits_for_its_commit_and_keeps_its_own_address()
    {
        await OpenAsync("", TrackerModules.Elements, options =>
        {
            options.Tracker.Elements.Navigation = NavigationTracking.Transactions;
            options.Tracker.Elements.TransactionRoutes.Add("^/tracked/app");
        });
        await Page.EvaluateAsync("""
            history.pushState(null, '', '/tracked/app/1'); document.title = 'One'; Tracker.commitNavigation(); Tracker.commitNavigation();
            history.pushState(null, '', '/tracked/app/2'); document.title = 'Two';
            history.pushState(null, '', '/tracked/plain'); document.title = 'Too late';
            """);

        Assert.Equal(
            ["/tracked/app/1 One True", "/tracked/app/2 Two True", "/tracked/plain Two False"],
            (await StoredAsync("navigation")).Select(stored => $"{stored.Path} {stored.Name} {PropertiesOf(stored)["duration"] is not null}"));
    }

    [Fact]
    public async Task A_live_region_counts_the_same_message_again()
    {
        await OpenAsync("""<p id="region" data-track-toast>Saved</p>""", TrackerModules.Elements);
        await StoredAsync("toast", toast => toast.Name == "Saved");

        await Page.EvaluateAsync("region.textContent = 'Saved'");
        await Eventually.TrueAsync(async () => (await StoredAsync("toast")).Count == 2, "the second toast is stored");
    }

    [Fact]
    public async Task A_route_that_is_no_pattern_stops_the_start()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(
            () => OpenAsync("", TrackerModules.Elements, options => options.Tracker.Elements.TransactionRoutes.Add("(")));
        Assert.Contains("TransactionRoutes has '('", error.Message, StringComparison.Ordinal);
    }

    private static string Values(AnalyticsEvent stored, params string[] keys) => string.Join('|', keys.Select(key => PropertiesOf(stored)[key]));
}
