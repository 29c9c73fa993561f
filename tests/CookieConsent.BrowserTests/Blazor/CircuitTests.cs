using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CookieConsent.BrowserTests.Blazor;

public sealed class CircuitTests : BrowserTest
{
    [Theory]
    [InlineData("/b/circuit", false, "WebSockets")]
    [InlineData("/b/circuit", true, "WebSockets")]
    [InlineData("/b/circuit", false, "LongPolling")]
    [InlineData("/with-component", false, "WebSockets")]
    public async Task A_circuit_follows_a_choice_in_this_tab_and_in_another(string url, bool isInteractive, string transport)
    {
        var setup = new BlazorSetup { IsInteractive = isInteractive }.Site();
        var site = await StartSiteAsync(transport == "WebSockets" ? setup : setup with { After = WithoutWebSockets + setup.After });
        var visitor = await NewVisitorAsync(site);
        var page = await OpenAsync((transport == "WebSockets" ? visitor.FailingOnConsoleErrors() : visitor).Page, url);
        await AskAsync(page, "1 False False False");
        await Expect(page.Placeholder()).ToBeVisibleAsync();
        Assert.Empty(visitor.OutsideRequests);

        await page.Button("Accept all").ClickAsync();
        await Expect(page.Locator("#answer")).ToHaveTextAsync("True");
        await Expect(page.Locator("#tick")).ToBeVisibleAsync();
        await Expect(page.Room()).ToBeVisibleAsync();
        await Expect(page.Locator("#off").Or(page.Banner())).ToHaveCountAsync(0);
        await AskAsync(page, "2 True True True");

        // The circuit removes and renders again what the script has changed.
        await page.Button("Toggle").ClickAsync();
        await Expect(page.Room()).ToHaveCountAsync(0);
        await page.Button("Toggle").ClickAsync();
        await Expect(page.Room()).ToHaveCountAsync(1);
        await page.ExpectRanAsync("circuit head");

        var other = await visitor.Context.NewPageAsync();
        await other.GotoAsync("/policy");
        await other.EvaluateAsync("CookieConsent.acceptEssentials()");
        await Expect(page.Locator("#answer")).ToHaveTextAsync("False");
        await Expect(page.Locator("#off")).ToBeVisibleAsync();
        await Expect(page.Locator("#tick").Or(page.Room())).ToHaveCountAsync(0);
        await AskAsync(page, "3 False False False");

        await other.EvaluateAsync("CookieConsent.allow({ services: ['chat'] })");
        await Expect(page.Locator("#tick")).ToBeVisibleAsync();
        Assert.Empty(site.Logs);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_circuit_starts_with_the_choice_and_runs_a_prerendered_script_once(bool hasNonce)
    {
        var setup = new BlazorSetup { IsInteractive = true }.Site();
        var visitor = await AcceptingVisitorAsync(await StartSiteAsync(hasNonce ? setup.WithNonce(forStyles: false) : setup));
        var page = await OpenAsync(visitor.Page);

        await Expect(page.Locator("#first")).ToHaveTextAsync("True");
        await Expect(page.Room()).ToBeVisibleAsync();
        await page.FollowAsync("media", "Media");
        await page.ExpectRanAsync("both circuit head media");
    }

    [Fact]
    public async Task A_withdrawal_is_in_the_circuit_before_the_next_click_even_while_the_routes_are_down()
    {
        var visitor = await AcceptingVisitorAsync(await StartSiteAsync(new BlazorSetup().Site()), failsOnConsole: false);
        var page = await OpenAsync(visitor.Page);
        await page.WaitForFunctionAsync("performance.getEntriesByType('resource').some(entry => entry.name.endsWith('/circuit'))");
        await page.RouteAsync("**/cookie-consent/**", route => route.AbortAsync());

        await page.EvaluateAsync("CookieConsent.acceptEssentials().catch(() => document.querySelector('#asker button').click())");

        await Expect(page.Locator("#asked")).ToHaveTextAsync("1 False False False");
    }

    [Fact]
    public async Task A_ticket_that_was_under_way_does_not_undo_a_withdrawal()
    {
        var visitor = await NewVisitorAsync(await StartSiteAsync(new BlazorSetup().Site()));
        var page = await OpenAsync(visitor.Page);
        TaskCompletionSource fetched = new(), withdrawn = new();
        await page.RouteAsync("**/cookie-consent/circuit", async route =>
        {
            var answer = await route.FetchAsync();
            if (fetched.TrySetResult())
            {
                await withdrawn.Task;
            }

            await route.FulfillAsync(new() { Response = answer });
        });

        await page.EvaluateAsync("CookieConsent.acceptAll()");
        await fetched.Task;
        await page.RunAndWaitForRequestFinishedAsync(
            () =>
                page.EvaluateAsync("CookieConsent.acceptEssentials()"),
            new() { Predicate = request => request.Url.Contains("/circuit") });
        await page.RunAndWaitForRequestFinishedAsync(() => Task.FromResult(withdrawn.TrySetResult()));

        await AskAsync(page, "1 False False False");
        await AskAsync(page, "2 False False False");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_circuit_without_its_connection_answers_no_and_reads_the_choice_again_when_it_is_back(bool withdraws)
    {
        var app = new BlazorSetup();
        var (setup, connection, isDown) = (app.Site(), (HttpContext?)null, false);
        var site = await StartSiteAsync(setup with
        {
            Before = server => server.Use((HttpContext http, RequestDelegate next) =>
            {
                connection = http.Request.Headers.Upgrade == "websocket" ? http : connection;
                return isDown && http.Request.Path.StartsWithSegments("/_blazor") ? Results.StatusCode(503).ExecuteAsync(http) : next(http);
            }),
        });
        var visitor = await AcceptingVisitorAsync(site, failsOnConsole: false);
        var page = await OpenAsync(visitor.Page);
        await page.Locator("#tick").ClickAsync();
        await Expect(page.Locator("#tick")).ToHaveTextAsync("Ticks: 1");
        Assert.True(await app.AskCircuit!());

        isDown = true;
        connection!.Abort();
        await Eventually.TrueAsync(async () => !await app.AskCircuit(), "the circuit answers no");
        await (withdraws ? page.EvaluateAsync("CookieConsent.acceptEssentials()") : Task.CompletedTask);
        isDown = false;
        await page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");

        await AskAsync(page, withdraws ? "1 False False False" : "1 True True True");
        await Expect(page.Locator("#answer")).ToHaveTextAsync($"{!withdraws}");
        await Expect(page.Locator("#tick")).ToHaveTextAsync(withdraws ? Array.Empty<string>() : ["Ticks: 1"]);

        // Blazor throws this for any call to a circuit that is away.
        Assert.All(visitor.Errors, error => Assert.Contains("Cannot send data", error));
        visitor.Errors.Clear();
    }

    [Fact]
    public async Task A_circuit_that_cannot_hear_of_the_choice_answers_no_even_in_an_opt_out_region_and_says_why()
    {
        var site = await StartSiteAsync(new BlazorSetup().Site("Regions:OptOut:0=US", "Regions:CountryHeader=X-Country"));
        var visitor = await NewVisitorAsync(site, TrackedSite.From("US"));
        var page = await OpenAsync(visitor.Page);
        await Expect(page.Locator("#answer")).ToHaveTextAsync("True");

        await page.RouteAsync(new Regex(@"/cookie-consent/blazor\.js"), route => route.AbortAsync());
        await OpenAsync(page);

        await Eventually.TrueAsync(() => Task.FromResult(site.Logs.Count > 0), "the log names the cause");
        await Expect(page.Locator("#off")).ToBeVisibleAsync();
        await AskAsync(page, "1 False False False");
        Assert.Contains("could not run blazor.js", Assert.Single(site.Logs).Message);
    }

    [Fact]
    public async Task A_circuit_that_another_visitor_makes_render_answers_for_its_own()
    {
        var site = await StartSiteAsync(new BlazorSetup().Site());
        var accepting = await OpenAsync((await AcceptingVisitorAsync(site)).Page);
        var undecided = await OpenAsync((await NewVisitorAsync(site)).Page);

        await accepting.Button("Broadcast").ClickAsync();

        await Expect(undecided.Locator("#messages")).ToHaveTextAsync("1");
        await Expect(undecided.Locator("#answer")).ToHaveTextAsync("False");
        await Expect(accepting.Locator("#answer")).ToHaveTextAsync("True");
    }

    [Fact]
    public async Task What_was_typed_into_a_component_is_back_in_it_after_the_reload_of_a_withdrawal()
    {
        var visitor = await AcceptingVisitorAsync(await StartSiteAsync(new BlazorSetup { HasScriptThatCannotStop = true }.Site()));
        var page = await OpenAsync(visitor.Page);
        await page.GetByLabel("Draft").FillAsync("Dear team");

        await page.ExpectReloadAsync(() => page.EvaluateAsync("void CookieConsent.acceptEssentials()"));

        await page.InteractiveAsync();
        await Expect(page.Locator("#draft")).ToHaveTextAsync("Dear team");
        await Expect(page.GetByLabel("Draft")).ToHaveValueAsync("Dear team");
    }

    [Fact]
    public async Task A_circuit_works_under_a_path_base()
    {
        var setup = new BlazorSetup { IsInteractive = true }.Site();
        var site = await StartSiteAsync(setup with { Before = app => app.UsePathBase("/shop").UseRouting() });
        var visitor = (await NewVisitorAsync(site)).FailingOnConsoleErrors();
        await visitor.Context.RouteAsync(url => !url.Contains("/shop/") && BrowserVisitor.IsLocal(url), route => route.AbortAsync());
        var page = await OpenAsync(visitor.Page, "/shop/b/circuit");

        await page.Button("Accept all").ClickAsync();

        await Expect(page.Locator("#tick")).ToBeVisibleAsync();
        await page.ExpectRanAsync("circuit head");
    }

    private static void WithoutWebSockets(WebApplication app) => app.Use((HttpContext http, RequestDelegate next) =>
    {
        http.Features.Set<IHttpUpgradeFeature>(null);
        return next(http);
    });

    private static async Task<IPage> OpenAsync(IPage page, string url = "/b/circuit")
    {
        await page.GotoAsync(url);
        await page.InteractiveAsync();
        return page;
    }

    /// <summary>The answers of the injected service, of the circuit's own request, and of the service on another thread.</summary>
    private static async Task AskAsync(IPage page, string expected)
    {
        await page.Button("Ask").ClickAsync();
        await Expect(page.Locator("#asked")).ToHaveTextAsync(expected);
    }

    private async Task<BrowserVisitor> AcceptingVisitorAsync(TestSite site, bool failsOnConsole = true)
    {
        var visitor = await NewVisitorAsync(site);
        await visitor.Context.APIRequest.PostAsync("/cookie-consent/accept-all", new() { MaxRedirects = 0 });
        return failsOnConsole ? visitor.FailingOnConsoleErrors() : visitor;
    }
}
