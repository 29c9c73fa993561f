using System.Diagnostics;

namespace CookieConsent.BrowserTests.Browsing;

public static class Eventually
{
    /// <summary>Waits for a condition that Playwright cannot watch.</summary>
    public static async Task TrueAsync(Func<Task<bool>> condition, string description)
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed < TimeSpan.FromSeconds(20), $"This never became true: {description}");
            await Task.Delay(25);
        }
    }
}
