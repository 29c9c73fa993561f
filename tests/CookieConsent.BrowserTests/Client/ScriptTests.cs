namespace CookieConsent.BrowserTests.Client;

public sealed class ScriptTests : BrowserTest
{
    [Fact]
    public async Task Granted_scripts_start_without_a_reload_in_order_and_once()
    {
        var page = (await VisitAsync("/scripts")).Page;
        Assert.True(await page.EvaluateAsync<bool>("CookieConsent.ready.then(() => !window.ran)"));

        await page.EvaluateAsync("Promise.all([1, 2].map(() => CookieConsent.configure({ services: ['chat'] })))");
        Assert.Equal("first inline last", await page.EvaluateAsync<string>("ran.join(' ')"));

        await page.EvaluateAsync("CookieConsent.acceptAll().then(CookieConsent.acceptAll)");
        Assert.Equal("first inline last darkmode feedback", await page.EvaluateAsync<string>("ran.join(' ')"));

        await page.ReloadAsync();
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        Assert.Equal("darkmode first inline last feedback", await page.EvaluateAsync<string>("ran.join(' ')"));
    }

    [Fact]
    public async Task Google_is_contacted_only_after_a_yes_and_the_click_reloads_nothing()
    {
        var visitor = await VisitAsync();
        var page = visitor.Page;
        await page.EvaluateAsync("window.isSamePage = true");
        Assert.Empty(visitor.OutsideRequests);
        await page.RunAndWaitForResponseAsync(() => page.Button("Accept all").ClickAsync(), response => response.Url.Contains("G-ABC123"));
        Assert.StartsWith("https://www.googletagmanager.com/", Assert.Single(visitor.OutsideRequests));
        Assert.True(await page.EvaluateAsync<bool>("window.isSamePage"));
    }

    [Fact]
    public async Task A_returning_visitors_page_neither_asks_the_server_nor_reloads()
    {
        var page = (await VisitAsync("/scripts")).Page;
        await page.EvaluateAsync("CookieConsent.acceptAll()");
        await page.ReloadAsync();
        Assert.Equal(0, await page.EvaluateAsync<int>("""
            CookieConsent.ready.then(() => performance.getEntriesByType('resource').filter(entry => entry.initiatorType === 'fetch').length)
            """));
        Assert.True(await page.HasConsentForAsync("chat"));
    }

    [Fact]
    public async Task Each_change_is_announced_once()
    {
        var page = (await VisitAsync()).Page;
        var changes = await page.EvaluateAsync<string[]>("""
            async () => {
              const changes = [];
              document.addEventListener('cookieconsent:change', ({ detail }) => changes.push(`${detail.needsChoice} +${detail.granted} -${detail.withdrawn}`));
              await CookieConsent.configure({ services: ['chat'] });
              await CookieConsent.configure({ services: ['chat'] });
              await CookieConsent.acceptEssentials();
              await CookieConsent.reset();
              await CookieConsent.showPreferences();
              return changes;
            }
            """);
        Assert.Equal(["false +chat -", "false + -chat", "true + -"], changes);
        await Expect(page.Modal()).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_change_is_announced_after_blocks_have_appeared_and_before_scripts_start()
    {
        var page = (await VisitAsync("/blocks")).Page;
        Assert.Equal("live, nothing ran", await page.EvaluateAsync<string>("""
            async () => {
              let seen;
              document.addEventListener('cookieconsent:change', () => seen = `${document.querySelector('main').innerText}, ${window.ran ?? 'nothing'} ran`);
              document.body.insertAdjacentHTML('beforeend', '<script type="text/plain" data-consent-for="chat">window.ran = ["inline"]</script>');
              await CookieConsent.acceptAll();
              return seen;
            }
            """));
        Assert.Contains("inline", await page.RanAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(3000)]
    public async Task A_choice_says_where_it_was_made_and_stays_small(int length)
    {
        var page = (await VisitAsync()).Page;
        var url = $"/links?q={new string('/', length)}";
        var referrer = page.Url + url[1..];
        await page.GotoAsync($"{url}#part", new() { Referer = referrer });
        var post = await page.RunAndWaitForRequestAsync(() => page.Button("Reject all").ClickAsync(), request => request.Method == "POST");

        var fields = System.Web.HttpUtility.ParseQueryString(post.PostData!);
        Assert.Equal(string.Concat(url.Take(2000)), fields["returnUrl"]);
        Assert.Equal(string.Concat(referrer.Take(1000)), fields["referrer"]);
        Assert.InRange(post.PostData!.Length, 1, 10_000);
        await Expect(page.Banner()).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Blocks_follow_the_choice_and_only_live_ones_appear_without_a_reload()
    {
        var page = (await VisitAsync("/blocks")).Page;
        var shown = page.Locator("main p");
        await Expect(shown).ToHaveTextAsync(["live-not", "plain-not"]);
        await page.EvaluateAsync("CookieConsent.configure({ services: ['chat'] })");
        await Expect(shown).ToHaveTextAsync(["live"]);
        await page.ReloadAsync();
        await Expect(shown).ToHaveTextAsync(["live", "plain"]);
        await page.EvaluateAsync("CookieConsent.acceptEssentials()");
        await Expect(shown).ToHaveTextAsync(["live-not"]);
    }
}
