using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Hosting;

public sealed class PageSwapTests : BrowserTest
{
    private static readonly Dictionary<string, string> Libraries = new()
    {
        ["htmx2"] = "htmx2/dist/htmx.js",
        ["htmx4"] = "htmx4/dist/htmx.js",
        ["turbo"] = "@hotwired/turbo/dist/turbo.es2017-umd.js",
    };

    public static MatrixTheoryData<string, string> Sites => new(Libraries.Keys, ["PerVisitor", "Shared"]);

    [Theory]
    [MemberData(nameof(Sites))]
    public async Task Navigation_and_history_keep_one_banner_until_the_choice_and_run_head_scripts_once(string library, string rendering)
    {
        var page = await OpenAsync(library, TrackedSite.Rendered(rendering));
        await NextAsync(page, 2);
        await Expect(page.Banner()).ToBeVisibleAsync();
        await BackAsync(page, 1);
        await Expect(page.Banner()).ToBeVisibleAsync();
        await NextAsync(page, 2);

        await page.Button("Accept all").ClickAsync();
        await page.WaitForFunctionAsync("window.ran?.length === 3");
        await NextAsync(page, 3);
        await AssertGrantedAsync(page);
        await BackAsync(page, 2);
        await BackAsync(page, 1);
        await AssertGrantedAsync(page);
    }

    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task Turbo_runs_head_scripts_once_under_a_nonce_only_policy(string rendering)
    {
        // Turbo gives the scripts that it adds the next page's nonce, so it needs one that lasts.
        var page = await OpenAsync("turbo", TrackedSite.Rendered(rendering).WithNonce(sessionNonce: "c2Vzc2lvbg"));
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        await NextAsync(page, 2);
        await AssertGrantedAsync(page);
    }

    [Theory]
    [MemberData(nameof(Sites))]
    public async Task History_brings_back_nothing_that_was_withdrawn(string library, string rendering)
    {
        var page = await OpenAsync(library, TrackedSite.Rendered(rendering));
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        await NextAsync(page, 2);
        await page.EvaluateAsync("CookieConsent.reset()");

        // With its copy gone, the library has to ask the server.
        await page.RunAndWaitForRequestAsync(() => BackAsync(page, 1), request => request.Url.EndsWith("/1", StringComparison.Ordinal));
        await Expect(page.Locator("#metered")).ToHaveCountAsync(0);
        await Expect(page.Banner()).ToBeVisibleAsync();
    }

    [Theory]
    [InlineData("htmx2")]
    [InlineData("htmx4")]
    public async Task A_swap_that_replaces_the_body_does_not_lose_the_banner(string library)
    {
        var page = await OpenAsync(library, TrackedSite.Setup);
        await page.Button("Replace").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Page 9");
        await page.Button("Reject all").ClickAsync();
        await Expect(page.Banner()).ToHaveCountAsync(0);
    }

    private static async Task AssertGrantedAsync(IPage page)
    {
        await Expect(page.Locator("#metered")).ToBeVisibleAsync();
        await Expect(page.Banner()).ToHaveCountAsync(0);

        // A choice resolves after every script that is waiting to start.
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        Assert.Equal(["ads", "head", "meter"], (await page.RanAsync()).Split(' ').Order());
        Assert.True(await page.EvaluateAsync<bool>("!!window.isFirstDocument"));
    }

    private static async Task NextAsync(IPage page, int number)
    {
        await page.GetByText("Next").ClickAsync();
        await ArriveAsync(page, number);
    }

    private static async Task BackAsync(IPage page, int number)
    {
        await page.EvaluateAsync("history.back()");
        await ArriveAsync(page, number);
    }

    private static async Task ArriveAsync(IPage page, int number)
    {
        await Expect(page.Locator("h1")).ToHaveTextAsync($"Page {number}");
        await Expect(page.Locator("html[aria-busy], [data-turbo-preview], .htmx-request, .htmx-settling")).ToHaveCountAsync(0);
    }

    private async Task<IPage> OpenAsync(string library, SiteSetup setup)
    {
        var file = await NodeModules.PathOfAsync(Libraries[library]);
        setup = setup with { After = setup.After + (app => app.MapGet("/library.js", () => Results.File(file, "text/javascript"))) };
        var page = (await VisitAsync($"/swapped/{library}/1", setup)).Page;
        await page.EvaluateAsync("CookieConsent.ready.then(() => window.isFirstDocument = true)");
        return page;
    }
}
