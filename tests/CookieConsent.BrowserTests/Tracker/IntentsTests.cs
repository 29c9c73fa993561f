using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class IntentsTests : TrackerTest
{
    [Fact]
    public async Task Every_outcome_is_stored_with_its_duration_and_heard_by_listeners()
    {
        await OpenAsync("", TrackerModules.Intents, options => options.Tracker.Intents.Warnings = IntentWarnings.SkipFirst);
        var heard = await Page.EvaluateAsync<string[]>("""
            async () => {
                const heard = [];
                console.warn = text => heard.push(text.match(/"(.*)"/)[1]);
                Tracker.onIntent('completed', () => { throw new Error('a listener fails'); });
                Tracker.onIntent('completed', intent => heard.push(`${intent.name} ${intent.timeout} ${intent.properties.tab}`));
                Tracker.onIntent('failed', () => heard.push('removed'))();
                Tracker.startIntent('save');
                Tracker.startIntent('save', undefined, { tab: 'profile', outcome: 'mine' });
                Tracker.completeIntent('save');
                Tracker.startIntent('pay', Infinity);
                Tracker.startIntent('slow', 1);
                await new Promise(resolve => Tracker.onIntent('timed_out', resolve));
                Tracker.failIntent('pay');
                Tracker.startIntent('edit');
                Tracker.cancelIntent('edit');
                Tracker.completeIntent('first');
                Tracker.completeIntent('second');
                Tracker.intentWarnings('off');
                Tracker.completeIntent('third');
                Tracker.startIntent('left');
                return heard;
            }
            """);
        await Page.ReloadAsync();
        await StoredAsync("intent", stored => stored.Name == "left" && PropertiesOf(stored)["duration"] is not null);

        var events = await StoredAsync("intent");
        Assert.Equal(["save 30000 profile", "second"], heard);
        Assert.Equal(
            [
                "edit cancelled", "edit started", "left incomplete", "left started", "pay failed", "pay started",
                "save completed", "save incomplete", "save started", "save started", "slow started", "slow timed_out",
            ],
            events.Select(stored => $"{stored.Name} {PropertiesOf(stored)["outcome"]}").Order());
        Assert.All(events.Select(PropertiesOf), properties => Assert.Equal($"{properties["outcome"]}" == "started", properties["duration"] is null));
    }

    [Fact]
    public async Task An_intent_around_a_form_post_completes_on_the_next_page()
    {
        await OpenAsync(
            """
            <form action="/save" method="post" onsubmit="Tracker.startIntent('save', 600000, { tab: 'profile' })">
              <button>Save</button>
            </form>
            <script>if (location.pathname.endsWith('saved')) Tracker.completeIntent('save')</script>
            """,
            TrackerModules.Intents,
            setup: new SiteSetup { Cookies = _ => { }, After = app => app.MapPost("/save", () => Results.Redirect("/tracked/saved")) });
        await Page.Button("Save").ClickAsync();
        await Page.WaitForURLAsync("**/saved");
        await Page.ReloadAsync();

        Assert.Equal(
            ["completed profile", "started profile"],
            (await StoredAsync("intent")).Select(PropertiesOf).Select(intent => $"{intent["outcome"]} {intent["tab"]}").Order());
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length"));
    }

    [Fact]
    public async Task An_intent_from_before_a_grant_or_a_withdrawal_is_forgotten()
    {
        await OpenAsync("", TrackerModules.Intents, consents: false);
        var heard = await Page.EvaluateAsync<string[]>("""
            async () => {
                const heard = [];
                for (const outcome of ['started', 'completed']) Tracker.onIntent(outcome, intent => heard.push(`${intent.name} ${outcome}`));
                Tracker.startIntent('early');
                await CookieConsent.acceptAll();
                Tracker.completeIntent('early');
                Tracker.startIntent('withdrawn');
                await Tracker.flush();
                await CookieConsent.acceptEssentials();
                Tracker.startIntent('refused');
                await CookieConsent.acceptAll();
                Tracker.completeIntent('withdrawn');
                Tracker.completeIntent('refused');
                return heard;
            }
            """);

        Assert.Equal(["withdrawn started"], heard);
        Assert.Equal("withdrawn", Assert.Single(await StoredAsync("intent")).Name);
    }
}
