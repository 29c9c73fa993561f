using CookieConsent.BrowserTests.Blazor;

namespace CookieConsent.BrowserTests.Standalone;

public sealed class SinglePageAppTests : StaticSiteTest
{
    /// <summary>Both apps have two routes, and an embed on the second.</summary>
    private const string Shared = """
        const view = (h, isOn, isVideo, go) => [
          h("h1", { key: 1 }, isVideo ? "Video" : "Home"),
          h("a", { key: 2, href: "#", onClick: (event) => {
            event.preventDefault();
            history.pushState(null, "", isVideo ? "/app/home" : "/app/video");
            go(!isVideo);
          } }, "next"),
          isOn ? h("p", { key: 3, id: "live" }, "Chat") : null,
          isVideo ? h("iframe", { key: 4, "consent-for": "chat", "consent-src": "https://chat.example/room", title: "Room" }) : null,
        ];
        """;

    private const string React = """
        import { createElement, useState } from "react";
        import { createRoot } from "react-dom/client";
        createRoot(app).render(createElement(() => view(createElement, useConsent("chat"), ...useState(false))));
        """;

    private const string Vue = """
        import { createApp, h } from "vue";
        createApp({ setup() {
          const [isOn, isVideo] = [useConsent("chat"), ref(false)];
          return () => view(h, isOn.value, isVideo.value, (value) => (isVideo.value = value));
        } }).mount(app);
        """;

    [Theory]
    [InlineData("jsx", React)]
    [InlineData("js", Vue)]
    public async Task The_documented_hook_and_marked_elements_follow_the_choice_across_routes(string language, string start)
    {
        Write("app.js", await NodeModules.BundleAsync($"{Docs.SamplesOf("docs/static-pages.md", language).Single()}\n{Shared}\n{start}"));
        WritePage("""<div id="app"></div><script src="/app.js"></script>""");
        var visitor = (await NewVisitorAsync(await StartSiteAsync(Setup()))).FailingOnConsoleErrors();
        var page = visitor.Page;
        await page.GotoAsync("/app/home");

        await page.FollowAsync("next", "Video");
        await Expect(page.Placeholder()).ToBeVisibleAsync();
        await page.FollowAsync("next", "Home");
        await Expect(page.Placeholder().Or(page.Locator("iframe"))).ToHaveCountAsync(0);
        await Expect(page.Banner()).ToBeVisibleAsync();
        Assert.Empty(visitor.OutsideRequests);

        await page.Button("Accept all").ClickAsync();
        await Expect(page.Locator("#live")).ToBeVisibleAsync();
        await page.FollowAsync("next", "Video");
        await Expect(page.Room()).ToBeVisibleAsync();

        await page.EvaluateAsync("CookieConsent.acceptEssentials()");
        await Expect(page.Locator("#live").Or(page.Room())).ToHaveCountAsync(0);
        await Expect(page.Placeholder()).ToBeVisibleAsync();
        Assert.DoesNotContain(page.Frames, frame => frame.Url.Contains("chat.example", StringComparison.Ordinal));
    }
}
