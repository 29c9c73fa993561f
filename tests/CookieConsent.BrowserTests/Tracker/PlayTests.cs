namespace CookieConsent.BrowserTests.Tracker;

public sealed class PlayTests : TrackerTest
{
    private const string Html = """<div data-track-play><button id="tile" data-track-piece="a1">Tile</button><input id="chat"></div>""";

    [Fact]
    public async Task A_play_is_stored_with_its_state_input_timings_and_frame_rate()
    {
        await OpenAsync(Html, TrackerModules.Play, options => (options.Tracker.Play.Moves, options.Tracker.Play.Throttle) = (true, TimeSpan.FromMinutes(5)));
        await Page.EvaluateAsync("Tracker.startPlay('pairs', { level: 1 }, 'p1'); window.turn = Tracker.timePlay('turn')");
        await Page.ClickAsync("#tile", new() { Position = new() { X = 5, Y = 5 } });
        await Page.HoverAsync("#tile");
        await Page.Keyboard.PressAsync("ArrowLeft");
        await Page.Locator("#chat").PressSequentiallyAsync("hi");
        await Page.EvaluateAsync("""
            async () => {
                for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
                Tracker.playState({ score: 3 });
                turn.end();
                turn.end();
                const cancelled = Tracker.timePlay('cancelled');
                cancelled.cancel();
                cancelled.end();
                Tracker.endPlay({ won: true });
                Tracker.trackPlay('late');
            }
            """);

        var events = await StoredAsync("play");
        Assert.Equal(["start", "pointerenter", "pointermove", "pointerdown", "pointerup", "keydown", "state", "turn", "end"], events.Select(stored => stored.Name));
        Assert.All(await StoredAsync("play", "click"), stored => Assert.StartsWith("""{"game":"pairs","playId":"p1",""", stored.Properties, StringComparison.Ordinal));
        var (press, end) = (PropertiesOf(events[3]), PropertiesOf(events[^1]));
        Assert.Equal("""a1 {"level":1}""", $"{press["piece"]} {press["gameState"]!.ToJsonString()}");
        Assert.InRange((int)press["x"]!, 5, 8);
        Assert.Equal("ArrowLeft", (string?)PropertiesOf(events[5])["code"]);
        Assert.Equal("""{"level":1,"score":3}""", end["gameState"]!.ToJsonString());
        Assert.All(["fps", "duration", "won"], key => Assert.NotNull(end[key]));
    }

    [Fact]
    public async Task Keys_count_for_a_canvas_that_cannot_take_the_focus_but_not_in_a_field()
    {
        await OpenAsync("""<button id="begin">Start</button><canvas data-track-play></canvas><input id="chat">""", TrackerModules.Play);
        await Page.EvaluateAsync("Tracker.startPlay('snake')");
        await Page.Keyboard.PressAsync("ArrowUp");
        await Page.PressAsync("#begin", "ArrowLeft");
        await Page.PressAsync("#chat", "x");

        var keys = (await StoredAsync("play")).Where(stored => stored.Name == "keydown");
        Assert.Equal(["ArrowUp", "ArrowLeft"], keys.Select(stored => (string?)PropertiesOf(stored)["code"]));
    }

    [Fact]
    public async Task A_play_from_before_a_grant_or_a_withdrawal_is_forgotten()
    {
        await OpenAsync(Html, TrackerModules.Play, consents: false);
        await Page.EvaluateAsync("""
            async () => {
                Tracker.startPlay('early');
                await CookieConsent.acceptAll();
                Tracker.trackPlay('move');
                Tracker.startPlay('withdrawn');
                await Tracker.flush();
                await CookieConsent.acceptEssentials();
                await CookieConsent.acceptAll();
                Tracker.endPlay();
            }
            """);

        var stored = Assert.Single(await StoredAsync("play"));
        Assert.Equal("start withdrawn", $"{stored.Name} {PropertiesOf(stored)["game"]}");
    }
}
