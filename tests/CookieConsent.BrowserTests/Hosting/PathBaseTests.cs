using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;

namespace CookieConsent.BrowserTests.Hosting;

public sealed class PathBaseTests : BrowserTest
{
    [Theory]
    [InlineData("PerVisitor")]
    [InlineData("Shared")]
    public async Task Granting_and_withdrawing_work_under_a_path_base_and_a_nonce_only_policy(string rendering)
    {
        var setup = TrackedSite.Rendered(rendering) with { Before = app => app.UsePathBase("/shop").UseRouting() };
        var visitor = await NewVisitorAsync(await StartSiteAsync(setup.WithNonce()));
        var (page, paths) = (visitor.Page, new ConcurrentQueue<string>());
        page.Request += (_, request) => paths.Enqueue(new Uri(request.Url).AbsolutePath);
        await page.GotoAsync("/shop/links");

        await page.CustomizeAsync();
        await page.Modal().Button("Accept all").ClickAsync();
        await Eventually.TrueAsync(async () => await page.RanAsync() == "meter ads", "both scripts have run");
        await page.EvaluateAsync("document.cookie = localStorage['meter-id'] = 'meter_id=1'");

        await page.EvaluateAsync("CookieConsent.reset()");
        await Expect(page.Banner()).ToBeVisibleAsync();
        Assert.Empty(await visitor.CookieNamesAsync());
        Assert.Equal(0, await page.EvaluateAsync<int>("localStorage.length"));
        Assert.All(paths, path => Assert.StartsWith("/shop/", path, StringComparison.Ordinal));
    }
}
