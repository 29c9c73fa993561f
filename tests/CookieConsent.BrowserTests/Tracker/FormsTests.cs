namespace CookieConsent.BrowserTests.Tracker;

public sealed class FormsTests : TrackerTest
{
    private const string Html = """
        <form id="join" onsubmit="return false">
          <input id="city" name="city" data-step="1" data-private="x" oninput="this.dataset.copy = this.value" required>
          <input id="who" name="id">
          <input id="word" name="word" type="password">
          <input id="again" name="again" type="password">
          <input id="digits" name="digits" autocomplete="billing cc-number">
          <input id="code" name="Payment.CardCvc">
          <input id="four" name="PINCode">
          <p data-track-sensitive><input id="health" name="health"></p>
          <button id="send">Send</button>
        </form>
        """;

    [Fact]
    public async Task A_form_is_followed_from_start_to_submit_without_a_key_or_a_value()
    {
        await OpenAsync(Html, TrackerModules.Forms, options => options.Tracker.Forms.Attributes.Add("data-(?!private).*"));
        await Page.ClickAsync("#send");
        await Page.Keyboard.TypeAsync("Zzyzxq");
        await Page.Keyboard.PressAsync("Backspace");
        await Page.DispatchEventAsync("#city", "paste");
        await Page.ClickAsync("#who");
        await Page.EvaluateAsync("Tracker.formState('review')");
        await Page.ClickAsync("#send");

        var events = await StoredAsync("form");
        Assert.Equal(["start", "invalid city", "change city", "field city", "field id", "state", "submit"], events.Select(Describe));
        Assert.All(events, stored => Assert.Equal("join", stored.Name));
        Assert.All(events, stored => Assert.DoesNotMatch("Zzy|Backspace", stored.Properties));
        var city = PropertiesOf(events[3]);
        Assert.Equal((7, 1, 1), ((int)city["keystrokes"]!, (int)city["corrections"]!, (int)city["pastes"]!));
        Assert.All(["duration", "hesitation", "meanGap", "meanHold"], key => Assert.NotNull(city[key]));
        Assert.Equal("""{"data-step":"1"}""", city["attributes"]!.ToJsonString());
        Assert.Equal("mouse", (string?)PropertiesOf(events[4])["via"]);
        Assert.Equal("review", (string?)PropertiesOf(events[^1])["state"]);
    }

    [Fact]
    public async Task Nothing_comes_from_password_or_card_fields_even_when_shown_as_text_before_the_grant()
    {
        await OpenAsync(Html, TrackerModules.Forms, consents: false);
        await Page.EvaluateAsync("word.type = 'text'; again.outerHTML = '<input id=twin name=again>'; CookieConsent.acceptAll()");
        await TypeInAsync("#word", "#twin", "#digits", "#code", "#four", "#health");
        Assert.Empty(await StoredAsync("form"));

        await TypeInAsync("#city", "#word");
        await Page.EvaluateAsync("join.remove(); history.pushState(null, '', '/tracked/next')");
        var abandon = await StoredAsync("form", stored => Describe(stored) == "abandon city");

        Assert.Equal("/tracked", abandon.Path);
        Assert.Equal(["start", "change city", "field city", "abandon city"], (await StoredAsync("form")).Select(Describe));
    }

    [Fact]
    public async Task Forms_without_a_name_are_told_apart_and_a_field_named_id_spoils_no_path()
    {
        await OpenAsync(
            """
            <form action="/orders/17?handler=Cancel&amp;note=x"><input name="id"><button>Cancel order</button></form>
            <form><input name="q"><input type="submit" value="Search"></form>
            <form aria-label="Newsletter"><input name="town"></form>
            <form><input name="a"></form>
            <form><input name="b"></form>
            """,
            TrackerModules.Forms | TrackerModules.Elements);
        await TypeInAsync("[name=id]", "[name=q]", "[name=town]", "[name=a]", "[name=b]");

        var starts = (await StoredAsync("form")).FindAll(stored => Describe(stored) == "start");
        Assert.Equal(
            ["/orders/*?handler=Cancel Cancel order", "/tracked Search", "Newsletter", "/tracked", "/tracked (2)"],
            starts.Select(stored => stored.Name));
        Assert.Equal("form", (string?)PropertiesOf(starts[0])["path"]);
    }

    [Fact]
    public async Task A_form_that_stays_after_its_submit_starts_again_only_with_an_edit()
    {
        await OpenAsync(Html, TrackerModules.Forms);
        await TypeInAsync("#city");
        foreach (var key in new[] { "Enter", "Enter", "Tab", "x", "Enter", "Tab" })
        {
            await Page.Keyboard.PressAsync(key);
        }

        await Page.ReloadAsync();
        var actions = (await StoredAsync("form")).Select(stored => (string?)PropertiesOf(stored)["action"]);
        Assert.Equal(["start", "start", "submit", "submit"], actions.Where(action => action is not ("field" or "change")).Order());
    }

    [Fact]
    public async Task It_follows_its_own_switch_without_a_reload()
    {
        await OpenAsync(Html, TrackerModules.Forms, options => options.Tracker.FlushInterval = options.Tracker.Forms.FlushThrottle = TimeSpan.FromMinutes(5), false);
        foreach (var service in new[] { "form-interaction", "site-analytics" })
        {
            await Page.EvaluateAsync("service => CookieConsent.configure({ services: [service] })", service);
            await TypeInAsync("#city", "#who");
            Assert.Equal(0, await QueuedAsync());
        }

        await Page.EvaluateAsync("CookieConsent.acceptAll()");
        await TypeInAsync("#city");
        Assert.NotEqual(0, await QueuedAsync());

        await Page.EvaluateAsync("CookieConsent.configure({ services: ['site-analytics'] })");
        await TypeInAsync("#who", "#city");
        Assert.Equal(0, await QueuedAsync());

        await Page.EvaluateAsync("document.activeElement.blur(); CookieConsent.acceptAll()");
        await Page.FocusAsync("#who");
        await Page.EvaluateAsync("history.pushState(null, '', '/tracked/two?q=typed')");
        await StoredAsync("form", stored => (string?)PropertiesOf(stored)["state"] == "/tracked/two?q");
        await Page.ReloadAsync();
        await StoredAsync("form", stored => Describe(stored) == "abandon id");
        Assert.Equal(["abandon id", "field id", "start", "state"], (await StoredAsync("form")).Select(Describe).Order());
    }

    private static string Describe(AnalyticsEvent stored) => $"{PropertiesOf(stored)["action"]} {PropertiesOf(stored)["field"]}".Trim();

    private Task<int> QueuedAsync() => Page.EvaluateAsync<int>("""Object.values(localStorage).filter(item => item.includes('"type":"form"')).length""");

    private async Task TypeInAsync(params string[] fields)
    {
        foreach (var field in fields)
        {
            await Page.Locator(field).PressSequentiallyAsync("ab");
        }
    }
}
