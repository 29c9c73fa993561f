namespace CookieConsent.BrowserTests.Tracker;

public sealed class ErrorsTests : TrackerTest
{
    [Fact]
    public async Task A_plain_object_is_named_and_an_address_in_a_message_is_not_taken_for_the_source()
    {
        await OpenAsync(
            """
            <script>
              function fail() {
                reportError({ code: 'E42', user: 'Ada' });
                Promise.reject({ status: 500, body: 'Ada' });
                Promise.reject({ user: 'Ada' });
                Promise.reject(new Error('No slot at https://api.example/slots/10:30:00'));
              }
            </script>
            """,
            TrackerModules.Errors);
        await Page.EvaluateAsync("fail()");
        await Eventually.TrueAsync(() => Task.FromResult(Visitor.Errors.Count >= 4), "the page has reported its errors");
        Visitor.Errors.Clear();

        Assert.Equal(
            ["Object: code E42", "Object: status 500", "Object with user", "Error: No slot at https://api.example/slots/10:30:00"],
            (await StoredAsync("error")).Select(error => error.Name));
    }

    [Fact]
    public async Task The_sites_own_errors_are_stored_with_consent_and_noise_and_repeats_are_not()
    {
        await OpenAsync(
            "<script>function fail(text) { reportError(new Error(text)); } function reject() { Promise.reject(new TypeError('late')); }</script>",
            TrackerModules.Errors,
            options => options.Tracker.Errors.ScriptOrigins.Add("https://cdn.example"),
            consents: false);
        await Page.EvaluateAsync("fail('early'); CookieConsent.acceptAll()");
        await Page.EvaluateAsync("""
            for (let n = 0; n < 10; n++) fail('often');
            for (const filename of ['https://cdn.example/a.js?v=1', 'https://cdn.example.net/a.js', 'chrome-extension://abc/a.js', '']) {
                dispatchEvent(new ErrorEvent('error', { message: 'elsewhere', filename, lineno: 7 }));
            }
            Promise.reject(Object.assign(new Error('vendor'), { stack: 'Error: vendor\n at run (https://ads.example/a.js:1:2)' }));
            reject();
            """);
        await StoredAsync("error", error => error.Name == "TypeError: late");
        await Page.EvaluateAsync("CookieConsent.acceptEssentials().then(() => fail('withdrawn'))");
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length"));

        var stored = await StoredAsync("error");
        Assert.Equal(["Error: often", "Error: often", "Error: often", "elsewhere", "TypeError: late"], stored.Select(error => error.Name));
        Assert.Equal("""{"kind":"error","source":"https://cdn.example/a.js","line":7,"column":0}""", stored[3].Properties);
        Assert.Equal($"rejection {Site.Url}tracked", $"{PropertiesOf(stored[4])["kind"]} {PropertiesOf(stored[4])["source"]}");

        // These were thrown on purpose. Any other would be the tracker's.
        Assert.All(Visitor.Errors, error => Assert.Matches("early|often|vendor|late|withdrawn", error));
        Visitor.Errors.Clear();
    }

    [Fact]
    public async Task A_caught_error_obeys_consent_transforms_redaction_and_the_limit_on_repeats()
    {
        await OpenAsync(
            "<script>function caught(text, more) { try { throw new TypeError(text); } catch (e) { Tracker.error(e, more); } }</script>",
            TrackerModules.Errors,
            consents: false);
        await Page.EvaluateAsync("caught('early'); CookieConsent.acceptAll()");
        await Page.EvaluateAsync("""
            Tracker.transform(event => event.name !== 'TypeError: noise');
            caught('No account for ada@example.com', { step: 'pay', authToken: 'x' });
            caught('noise');
            for (let n = 0; n < 5; n++) Tracker.error('often');
            Tracker.error({ status: 500, body: 'Ada' });
            Tracker.error(Object.assign(new Error('vendor'), { stack: 'Error: vendor\n at run (https://pay.example/a.js?k=1:1:2)' }));
            Tracker.error({ get stack() { throw new Error('hostile'); } });
            Tracker.flush()
            """);
        await Page.EvaluateAsync("CookieConsent.acceptEssentials().then(() => caught('withdrawn'))");
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length"));

        var stored = await StoredAsync("error");
        Assert.Equal(
            ["TypeError: No account for [removed]", "often", "often", "often", "Object: status 500", "Error: vendor"],
            stored.Select(error => error.Name));
        var first = PropertiesOf(stored[0]);
        Assert.Equal($"caught {Site.Url}tracked pay ", $"{first["kind"]} {first["source"]} {first["step"]} {first["authToken"]}");
        Assert.Equal("""{"kind":"caught","source":"https://pay.example/a.js","line":1,"column":2}""", stored[5].Properties);
    }

    [Fact]
    public async Task Calls_have_no_effect_where_errors_and_page_views_are_off()
    {
        await OpenAsync("", configure: options => options.PageViews.Enabled = false);
        await Page.EvaluateAsync("Tracker.error(new Error('off')); Tracker.notFound(); Tracker.track('after')");

        Assert.Equal(1, await Page.EvaluateAsync<int>("Tracker.flush().then(() => Tracker.health().sent + Tracker.health().dropped)"));
        Assert.Equal(["after"], (await StoredAsync()).Select(stored => stored.Name));
    }
}
