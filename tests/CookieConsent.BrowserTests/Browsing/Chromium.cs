[assembly: AssemblyFixture(typeof(Chromium))]

namespace CookieConsent.BrowserTests.Browsing;

/// <summary>The one browser that all the tests of a run share.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright? _playwright;

    public IBrowser Browser { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(20_000);
        _playwright = await Playwright.CreateAsync();
        Browser = await LaunchAsync();
    }

    /// <summary>Another browser, for a test that needs what Playwright turns off. The caller closes it.</summary>
    public Task<IBrowser> LaunchAsync(params string[] withoutDefaultArgs) => _playwright!.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Find(),
        IgnoreDefaultArgs = withoutDefaultArgs,
        // No name resolves, so even what a context cannot intercept stays on this machine.
        Args = ["--disable-background-networking", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE *localhost"],
    });

    public async ValueTask DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    private static string Find()
    {
        if (Environment.GetEnvironmentVariable("CHROMIUM_PATH") is { Length: > 0 } path)
        {
            return File.Exists(path) ? path : throw new InvalidOperationException($"CHROMIUM_PATH is '{path}', but there is no such file.");
        }

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException(
                $"The browser tests need Chromium, but none of {string.Join(", ", Names)} is on PATH. Install it, or set CHROMIUM_PATH to Chrome or Edge.");
    }
}
