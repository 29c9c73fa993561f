namespace CookieConsent.BrowserTests.Tracker;

public sealed class CoreTests : TrackerTest
{
    [Fact]
    public async Task A_load_a_click_an_event_and_a_soft_navigation_are_each_stored_once()
    {
        await OpenAsync("""<button id="buy">Buy now</button>""");
        await Page.ClickAsync("#buy");
        await Page.EvaluateAsync("Tracker.track('signup', { plan: 'pro', password: 'x' }); history.pushState(null, '', '/tracked/next')");
        await StoredAsync("page_view", view => view.Path == "/tracked/next");

        Assert.Equal(
            ["page_view /tracked  ", """click /tracked button#buy Buy now {"tag":"button","id":"buy","href":null}""", """custom /tracked signup {"plan":"pro"}""", "page_view /tracked/next  "],
            (await StoredAsync()).Select(stored => $"{stored.Type} {stored.Path} {stored.Name} {stored.Properties}"));
    }
}
