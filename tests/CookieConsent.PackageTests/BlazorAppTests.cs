namespace CookieConsent.PackageTests;

public sealed class BlazorAppTests(PackageFeed feed) : BrowserTest
{
    private const string Video = "iframe[src^='https://www.youtube.com']";
    private const string Declarations = """
        cookies.Marketing().YouTube();
        cookies.Optional().Service("chat", chat => chat.LocalStorage("chat-draft"));
        """;

    private static readonly string[] RazorSamples = Docs.SamplesOf("docs/blazor.md", "razor");

    [Fact]
    public async Task A_fresh_blazor_app_and_its_static_page_walk_choice_and_withdrawal_and_scan_clean()
    {
        var app = await FreshApp.CreateAsync(feed, "blazor");
        app.Overlay("Blazor");
        app.InsertBefore("Program.cs", "cookies.Analytics()", Declarations);
        app.Write("Components/ChatStatus.razor", RazorSamples.Single(sample => sample.Contains("Notifier.Changed")));
        app.InsertBefore(
            "Components/Layout/MainLayout.razor", "<a href=\"https://learn", """<a href="help">Help</a> <a href="offer.html">Offer</a>""");
        await using var running = await app.PublishAndStartAsync(new()
        {
            ["CookieConsent__AutoGate"] = "Declared",
            ["CookieConsent__Loading"] = "Deferred",
            ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "true",
        });

        await WalkBlazorPageAsync(await NewVisitorAsync(running.Url));
        await WalkStaticPageAsync(await NewVisitorAsync(running.Url));

        var report = Path.Combine(app.Folder, "scan.json");
        var scanner = SampleApps.OutputOf("CookieConsent.Scanner", ".dll", parent: "src");
        await app.RunAsync(
            [scanner, "scan", running.Url.AbsoluteUri, "--offline", "--wait", "0.5", "--json", report, .. LoopbackWeb.BrowserOptions]);
        Assert.Contains("/offer.html", await File.ReadAllTextAsync(report));
        Assert.Contains("/help", await File.ReadAllTextAsync(report));
        Assert.DoesNotContain("fail:", running.Output);
        Assert.DoesNotContain("warn: CookieConsent", running.Output);
    }

    [Fact]
    public async Task The_documented_recipe_works_in_a_circuit_and_in_webassembly()
    {
        var app = await FreshApp.CreateAsync(feed, "blazor --interactivity Auto");
        app.InsertBefore("Program.cs", "cookies.Analytics()", Declarations);
        app.Write("../Fresh.Client/wwwroot/consent-interop.js", Docs.SamplesOf("docs/blazor.md", "js").Single());
        app.Write("../Fresh.Client/WithConsent.razor", RazorSamples.Single(sample => sample.Contains("JSInvokable")));
        foreach (var mode in (string[])["Server", "WebAssembly"])
        {
            app.Write($"../Fresh.Client/Pages/In{mode}.razor", $"""
                @page "/{mode}"
                @rendermode Interactive{mode}
                <h1>@RendererInfo.Name</h1>
                <WithConsent For="chat"><p id="chat">Chat</p></WithConsent>
                """);
        }

        await using var running = await app.BuildAndStartAsync();
        foreach (var mode in (string[])["Server", "WebAssembly"])
        {
            var page = (await NewVisitorAsync(running.Url)).Page;
            await page.GotoAsync($"/{mode}");
            await Expect(page.Locator("h1")).ToHaveTextAsync(mode, new() { Timeout = 60_000 });
            await Expect(page.Locator("#chat")).ToHaveCountAsync(0);

            await page.EvaluateAsync("CookieConsent.allow({ services: ['chat'] })");
            await Expect(page.Locator("#chat")).ToBeVisibleAsync();
            await page.EvaluateAsync("CookieConsent.acceptEssentials()");
            await Expect(page.Locator("#chat")).ToHaveCountAsync(0);
        }
    }

    private static async Task WalkBlazorPageAsync(BrowserVisitor visitor)
    {
        var page = visitor.Page;
        await page.GotoAsync("/");
        await page.GetByRole(AriaRole.Link, new() { Name = "Help" }).ClickAsync();
        await Expect(page.Locator("h1")).ToHaveAttributeAsync("data-interactive", "True");
        await Expect(page.GetByText("Chat is off.")).ToBeVisibleAsync();
        await Expect(page.Locator("[data-consent-embed] [data-own-button]")).ToBeVisibleAsync();
        await page.SaveScreenshotAsync("fresh-blazor-banner");
        Assert.Empty(visitor.OutsideRequests);

        await page.Banner().Locator("[data-own-button]", new() { HasText = "Accept all" }).ClickAsync();
        await Expect(page.GetByText("Chat is on.")).ToBeVisibleAsync();
        await Expect(page.GetByText("Ask us anything.")).ToBeVisibleAsync();
        await Expect(page.Locator(Video)).ToBeVisibleAsync();
        await page.WaitForFunctionAsync("localStorage['chat-draft']");

        await page.Locator("form[action$=preferences] button").ClickAsync();
        await Expect(page.Modal()).ToBeVisibleAsync();
        await page.SaveScreenshotAsync("fresh-blazor-dialog");
        await page.ExpectReloadAsync(() => page.Modal().Button("Reject all").ClickAsync());
        await Expect(page.Locator("h1")).ToHaveAttributeAsync("data-interactive", "True");
        await Expect(page.GetByText("Chat is off.")).ToBeVisibleAsync();
        await AssertNothingIsLeftAsync(page);
    }

    private static async Task WalkStaticPageAsync(BrowserVisitor visitor)
    {
        var page = visitor.Page;
        await page.GotoAsync("/offer.html");
        await Expect(page.Banner()).ToHaveAttributeAsync("lang", "de");
        await Expect(page.Locator("[data-consent-embed]")).ToHaveAttributeAsync("lang", "de");
        await page.SaveScreenshotAsync("fresh-static-banner");
        Assert.Empty(visitor.OutsideRequests);

        await page.Button("Alle akzeptieren").ClickAsync();
        await Expect(page.Locator(Video)).ToBeVisibleAsync();
        await page.WaitForFunctionAsync("localStorage['chat-draft']");

        await page.GetByRole(AriaRole.Link, new() { Name = "Einstellungen" }).ClickAsync();
        await page.ExpectReloadAsync(() => page.Modal().Button("Alle ablehnen").ClickAsync());
        await AssertNothingIsLeftAsync(page);
    }

    private static async Task AssertNothingIsLeftAsync(IPage page)
    {
        await Expect(page.Locator("[data-consent-embed]")).ToBeVisibleAsync();
        await Expect(page.Locator(Video).Or(page.Banner())).ToHaveCountAsync(0);
        Assert.Equal(0, await page.EvaluateAsync<int>("localStorage.length"));
    }
}
