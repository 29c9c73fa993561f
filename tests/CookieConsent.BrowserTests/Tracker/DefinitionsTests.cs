using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class DefinitionsTests : TrackerTest
{
    [Fact]
    public async Task Every_kind_of_binding_is_read_and_no_sensitive_field_is()
    {
        const string Html = """
            <section data-test="b"><button id="buy" title="Offer" data-product-id="7"><b> Buy  now </b></button></section>
            <form id="join" onsubmit="return false">
              <input name="city" value="Oslo"><input name="note" value="4111 1111 1111 1111"><input type="hidden" name="step" value="2">
              <input type="checkbox" name="news" value="true" checked><input type="hidden" name="news" value="false">
              <input type="radio" name="plan" value="free"><input type="radio" name="plan" value="pro" checked>
              <input id="word" name="word" type="password" value="hunter2"><input name="digits" autocomplete="cc-csc" value="987">
              <button id="send">Send</button>
            </form>
            """;
        await OpenAsync(Html, TrackerModules.Definitions, options => options.Tracker.Definitions
            .OnClick("buy", "#buy", buy => buy.Conversion().Version("2").Constant("price", 4.5m).Text("label", "b")
                .Attribute("title", "title").Data("product", "productId").Closest("test", "section", "data-test"))
            .OnSubmit("join", "#join", join => join.Fields("all").Field("news", "news", isChecked: true).Field("step", "step")
                .Field("shown", "word").Attribute("raw", "value", "#word").Fields("some", ["city", "digits"])));

        await Page.EvaluateAsync("word.type = 'text'; Tracker.define({ name: 'broken', on: 'click', selector: '[' })");
        await Page.ClickAsync("#buy b");
        await Page.ClickAsync("#send");

        Assert.Equal(
            [
                """conversion buy {"definitionVersion":"2","price":4.5,"label":"Buy now","title":"Offer","product":"7","test":"b"}""",
                """custom join {"all":{"city":"Oslo","news":"true","plan":"pro"},"news":true,"step":"2","some":{"city":"Oslo"}}""",
            ],
            (await StoredAsync("custom", "conversion")).Select(stored => $"{stored.Type} {stored.Name} {stored.Properties}"));
        Assert.Empty(Visitor.Errors);
    }

    [Fact]
    public async Task Definitions_are_fetched_only_with_consent_and_can_be_replaced()
    {
        var fetches = 0;
        var setup = new SiteSetup
        {
            Cookies = cookies => cookies.Marketing().Service("ads", _ => { }),
            After = app => app.MapGet("/events.json", () =>
            {
                Interlocked.Increment(ref fetches);
                return Results.Text("""{"data":{"definitions":[{"name":"remote","on":"click","selector":"#go"}]}}""", "application/json");
            }),
        };
        await OpenAsync(
            """<button id="go">Go</button>""", TrackerModules.Definitions,
            options => options.Tracker.Definitions.Manual("local").Source = "/events.json", consents: false, setup);

        await Page.EvaluateAsync("Tracker.trackDefined('local'); Tracker.loadDefinitions('/events.json')");
        Assert.Equal(0, fetches);

        await Page.EvaluateAsync("CookieConsent.acceptAll()");
        await Eventually.TrueAsync(
            async () =>
            {
                await Page.EvaluateAsync("go.click()");
                return (await StoredAsync("custom")).Count > 0;
            },
            "the fetched definition fires");
        var fired = (await StoredAsync("custom")).Count;

        await Page.EvaluateAsync("""
            async () => {
                await Tracker.loadDefinitions('/missing.json');
                Tracker.trackDefined('local');
                Tracker.replaceDefinitions([{ name: 'new' }, { name: 'gone' }]);
                Tracker.undefine('gone');
                for (const name of ['local', 'remote', 'gone', 'new']) Tracker.trackDefined(name);
                await Tracker.flush();
                await CookieConsent.acceptEssentials();
                Tracker.trackDefined('new');
            }
            """);

        Assert.Equal([.. Enumerable.Repeat("remote", fired), "local", "new"], (await StoredAsync("custom")).Select(stored => stored.Name));
        Assert.Equal(1, fetches);
    }

    [Fact]
    public async Task A_click_on_a_label_counts_once_and_so_does_one_on_its_input()
    {
        await OpenAsync(
            """<label class="plan" data-track-click="plan"><input type="checkbox"> <b>Pro</b></label>""",
            TrackerModules.Definitions,
            options => options.Tracker.Definitions.OnClick("plan", ".plan", plan => plan.Conversion().Passive()));
        await Page.ClickAsync(".plan b");
        Assert.Equal(["click", "conversion"], (await StoredAsync("click", "conversion")).Select(stored => stored.Type));

        await Page.ClickAsync(".plan input");
        Assert.Equal(2, (await StoredAsync("click")).Count);
        Assert.Equal(Enumerable.Repeat("""{"passive":true}""", 2), (await StoredAsync("conversion")).Select(stored => stored.Properties));
    }

    [Fact]
    public async Task Mistakes_in_the_modules_options_stop_the_start_and_are_all_named()
    {
        var error = await Assert.ThrowsAnyAsync<Exception>(() => OpenAsync("", configure: options =>
        {
            options.Tracker.Definitions.Source = "events.json";
            options.Tracker.Definitions.OnClick("buy", "a[href", buy => buy.Text("label").Text("label").Text("authToken").Field("word", "Password"))
                .Manual("buy").OnClick("fine", """a[title="(]"]:not(.b)""");
            options.Tracker.Forms.Attributes.Add("(");
            options.Tracker.Intents.Timeout = TimeSpan.Zero;
            options.Tracker.Play.Throttle = TimeSpan.FromDays(100);
        }));

        Assert.All(
            [
                "module is off", "'events.json'", "'a[href'", "'label' is added twice", "'authToken'", "'Password'", "'buy' more than once",
                "Forms:Attributes", "Intents:Timeout", "Play:Throttle",
            ],
            part => Assert.Contains(part, error.Message, StringComparison.Ordinal));
        Assert.DoesNotContain("'fine'", error.Message, StringComparison.Ordinal);
    }
}
