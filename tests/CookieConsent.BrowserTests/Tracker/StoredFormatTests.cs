using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class StoredFormatTests : TrackerTest
{
    [Fact]
    public async Task An_outbox_of_version_1_is_delivered_whole()
    {
        await OpenAsync("", setup: new SiteSetup { Time = new FakeTimeProvider(StoredFormats.Written), Cookies = _ => { } });
        await Page.Clock.SetSystemTimeAsync(StoredFormats.Written.UtcDateTime);

        // This page has no tracker, so only the next one can deliver.
        await Page.GotoAsync("/links");
        await Page.ReadyAsync();
        await Page.EvaluateAsync("json => Object.assign(localStorage, JSON.parse(json)).length", StoredFormats.Json("1/outbox.json").ToJsonString());
        await Page.GotoAsync("/tracked");

        await StoredAsync("custom", stored => stored.Name == "signup");
        Assert.Equal(
            [
                """custom signup /tracked {"plan":"pro","seats":[1,2]}""", """conversion paid /tracked {"amount":49}""",
                """click button#buy Buy /tracked {"tag":"button","id":"buy"}""",
            ],
            (await StoredAsync("custom", "conversion", "click")).Select(stored => $"{stored.Type} {stored.Name} {stored.Path} {stored.Properties}"));
        Assert.Contains(await StoredAsync("page_view"), stored => stored.Path == "/tracked/next");
    }
}
