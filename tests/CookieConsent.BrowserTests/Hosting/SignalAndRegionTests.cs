namespace CookieConsent.BrowserTests.Hosting;

public sealed class SignalAndRegionTests : BrowserTest
{
    private const string DoNotSell = "Do not sell or share my personal information";

    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task The_privacy_signal_withdraws_marketing_until_it_is_granted_with_the_signal_on(string rendering)
    {
        var visitor = await VisitAsync("/links", TrackedSite.Rendered(rendering));
        var page = visitor.Page;
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        await visitor.Context.SetExtraHTTPHeadersAsync([new("Sec-GPC", "1")]);
        await visitor.Context.AddInitScriptAsync("navigator.globalPrivacyControl = true");

        await page.ReloadAsync();
        Assert.Equal("meter", await page.RanAsync());
        Assert.Empty(await visitor.CookieNamesAsync());

        await page.EvaluateAsync("CookieConsent.allow({ categories: ['marketing'] })");
        await page.ReloadAsync();
        Assert.Equal("meter ads", await page.RanAsync());
    }

    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task In_an_opt_out_region_do_not_sell_stops_marketing_alone_in_every_tab(string rendering)
    {
        var visitor = await VisitAsync("/links", TrackedSite.Rendered(rendering), TrackedSite.From("US"));
        var (page, other) = (visitor.Page, await visitor.Context.NewPageAsync());
        Assert.Equal("meter ads", await page.RanAsync());
        await other.GotoAsync("/scripts");
        await other.EvaluateAsync("""
            CookieConsent.ready.then(() => {
              localStorage['meter-id'] = 1;
              document.addEventListener('cookieconsent:change', ({ detail }) => (window.withdrawn ??= []).push(...detail.withdrawn));
            })
            """);

        await other.RunAndWaitForResponseAsync(() => page.Button(DoNotSell).ClickAsync(), response => response.Url.Contains("/state"));
        await Expect(page.Banner()).ToHaveCountAsync(0);
        await Expect(other.Banner()).ToHaveCountAsync(0);
        Assert.Equal("marketing ads", await other.EvaluateAsync<string>("withdrawn.join(' ')"));

        await page.ReloadAsync();
        Assert.Equal("meter", await page.RanAsync());
        Assert.Empty(await visitor.CookieNamesAsync());
        Assert.True(await page.EvaluateAsync<bool>("'meter-id' in localStorage"));
    }

    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task Elsewhere_nothing_runs_before_a_yes(string rendering)
    {
        var page = (await VisitAsync("/scripts", TrackedSite.Rendered(rendering), TrackedSite.From("DE"))).Page;
        Assert.Equal("", await page.RanAsync());
        await Expect(page.Button("Reject all")).ToBeVisibleAsync();
        await Expect(page.Button(DoNotSell)).ToHaveCountAsync(0);
    }
}
