namespace CookieConsent.BrowserTests.Blazor;

public static class BlazorPages
{
    public static ILocator Room(this IPage page) => page.Locator("iframe[src^='https://chat.example/room']");

    public static ILocator Placeholder(this IPage page) => page.Locator("[data-consent-embed]");

    /// <summary>Blazor reports a failed patch or a broken circuit only to the console, so this makes those fail the test.</summary>
    public static BrowserVisitor FailingOnConsoleErrors(this BrowserVisitor visitor)
    {
        visitor.Context.Console += (_, message) =>
        {
            if (message.Type == "error" && !message.Text.Contains("Failed to load resource", StringComparison.Ordinal))
            {
                visitor.Errors.Enqueue(message.Text);
            }
        };
        return visitor;
    }

    /// <summary>Follows a link of the layout, and checks that the browser has kept its document.</summary>
    public static async Task FollowAsync(this IPage page, string link, string heading)
    {
        await page.EvaluateAsync("window.isSameDocument = true");
        await page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync(heading);
        Assert.True(await page.EvaluateAsync<bool>("window.isSameDocument === true"));
    }

    public static Task InteractiveAsync(this IPage page, string selector = "#asker") =>
        Expect(page.Locator(selector)).ToHaveAttributeAsync("data-interactive", "True");

    /// <summary>Waits until exactly these test scripts have run, in any order.</summary>
    public static async Task ExpectRanAsync(this IPage page, string sortedNames)
    {
        await page.WaitForFunctionAsync("count => (window.ran ?? []).length >= count", sortedNames.Split(' ').Length);
        Assert.Equal(sortedNames, string.Join(' ', (await page.RanAsync()).Split(' ').Order(StringComparer.Ordinal)));
    }
}
