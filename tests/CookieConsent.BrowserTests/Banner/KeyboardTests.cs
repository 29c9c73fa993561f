namespace CookieConsent.BrowserTests.Banner;

public sealed class KeyboardTests : BrowserTest
{
    private const string FocusIsCovered = """
        () => {
          const [link, banner] = [document.activeElement, document.querySelector('[data-consent-view]')].map(each => each.getBoundingClientRect());
          return link.bottom > banner.top;
        }
        """;

    [Fact]
    public async Task Tab_stays_in_the_dialog_and_Escape_returns_the_focus()
    {
        var page = (await VisitAsync()).Page;
        await page.Button("Customize").PressAsync("Enter");
        await Expect(page.Button("Close")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Shift+Tab");
        await Expect(page.Modal().Button("Accept all")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Button("Close")).ToBeFocusedAsync();

        await page.Keyboard.PressAsync("Escape");
        await Expect(page.Modal()).ToHaveCountAsync(0);
        await Expect(page.Button("Customize")).ToBeFocusedAsync();
    }

    [Theory]
    [InlineData("html {}")]
    [InlineData("html { position: relative; min-height: 100% } body { margin-bottom: 80px } footer { position: absolute; bottom: 0 }")]
    public async Task The_banner_never_covers_what_has_the_focus(string siteStyle)
    {
        var page = (await VisitAsync("/links", options: new() { ViewportSize = new() { Width = 320, Height = 568 } })).Page;
        await page.AddStyleTagAsync(new() { Content = siteStyle });
        for (var stop = 0; stop < 32; stop++)
        {
            await page.Keyboard.PressAsync("Tab");
            Assert.False(await page.EvaluateAsync<bool>(FocusIsCovered), $"Tab stop {stop} is covered.");
        }

        await Expect(page.Button("Reset")).ToBeFocusedAsync();
    }
}
