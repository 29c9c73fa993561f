namespace CookieConsent.BrowserTests.Withdrawal;

public sealed class OtherTabTests : BrowserTest
{
    private const string Show = "document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))";

    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task Another_tab_follows_a_grant_and_a_withdrawal(string rendering)
    {
        var visitor = await VisitAsync("/links", TrackedSite.Rendered(rendering));
        var other = await OpenTabAsync(visitor, "/scripts");

        await visitor.Page.EvaluateAsync("CookieConsent.configure({ services: ['chat'] })");
        await Expect(other.Banner()).ToHaveCountAsync(0);
        await WaitForAsync(other, "window.ran?.join(' ') === 'first inline last'");

        await other.ExpectReloadAsync(() => visitor.Page.EvaluateAsync("CookieConsent.reset()"));
        await Expect(other.Banner()).ToBeVisibleAsync();
        Assert.Equal("", await other.RanAsync());
    }

    [Fact]
    public async Task A_choice_that_was_posted_without_script_reaches_other_tabs_and_their_own_storage()
    {
        var visitor = await VisitAsync("/links", TrackedSite.Setup);
        await visitor.Page.EvaluateAsync("CookieConsent.acceptAll()");
        var other = await OpenTabAsync(visitor, "/links");
        await other.EvaluateAsync("sessionStorage['meter.tab'] = 1");

        await visitor.Page.Button("Reset").EvaluateAsync("button => button.form.submit()");
        await Expect(other.Banner()).ToBeVisibleAsync();
        await WaitForAsync(other, "sessionStorage.length === 0");
        Assert.Equal("meter ads", await other.RanAsync());
    }

    [Fact]
    public async Task Subdomains_share_one_choice_and_catch_up_when_they_are_shown()
    {
        var site = await StartSiteAsync(TrackedSite.Setup with { Settings = new() { ["CookieDomain"] = "site.localhost" } });
        var visitor = await NewVisitorAsync(site);
        await visitor.Page.GotoAsync(site.At("www"));
        await visitor.Page.EvaluateAsync("CookieConsent.configure({ services: ['meter'] })");

        var shop = await OpenTabAsync(visitor, site.At("shop"));
        await Expect(shop.Banner()).ToHaveCountAsync(0);
        Assert.Equal("meter", await shop.RanAsync());
        await shop.EvaluateAsync("document.cookie = 'meter_all=1; domain=site.localhost'; document.cookie = 'meter_shop=1'; localStorage['meter-id'] = 1");

        await visitor.Page.EvaluateAsync("CookieConsent.acceptEssentials()");
        Assert.Null(await visitor.CookieAsync("meter_all"));
        await shop.EvaluateAsync(Show);
        await WaitForAsync(shop, "localStorage.length === 0");
        Assert.Empty(await visitor.CookieNamesAsync());
        Assert.False(await shop.HasConsentForAsync("meter"));
    }

    [Theory]
    [InlineData("PerVisitor", false)]
    [InlineData("PerVisitor", true)]
    [InlineData("Shared", false)]
    public async Task An_expired_grant_is_withdrawn_and_asked_again(string rendering, bool staysOpen)
    {
        var clock = new MovableClock();
        var visitor = await VisitAsync("/links", TrackedSite.Rendered(rendering) with { Time = clock });
        var page = visitor.Page;
        await page.EvaluateAsync("CookieConsent.acceptAll().then(() => document.cookie = localStorage['meter-id'] = 'meter_id=1')");

        clock.Ahead = TimeSpan.FromDays(181);
        await page.Clock.SetFixedTimeAsync(clock.GetUtcNow().UtcDateTime);
        await (staysOpen ? (Task)page.EvaluateAsync(Show) : page.ReloadAsync());

        await Expect(page.Banner()).ToBeVisibleAsync();
        await WaitForAsync(page, "localStorage.length === 0");
        Assert.Empty(await visitor.CookieNamesAsync());
        Assert.False(await page.HasConsentForAsync("meter"));
    }

    private static Task<IJSHandle> WaitForAsync(IPage page, string condition) => page.WaitForFunctionAsync(condition, null, new() { PollingInterval = 50 });

    private static async Task<IPage> OpenTabAsync(BrowserVisitor visitor, string url)
    {
        var tab = await visitor.Context.NewPageAsync();
        await tab.GotoAsync(url);
        await tab.ReadyAsync();
        return tab;
    }

    private sealed class MovableClock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }
}
