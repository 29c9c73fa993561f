namespace CookieConsent.Scanner.Tests.Scans;

public sealed class SampleTests : ScanTest
{
    [Fact]
    public async Task The_main_sample_is_clean() =>
        Assert.Contains("/analytics", (await ScanCleanAsync(SampleApps.StartMainAsync(Folder.PathOf("")))).Paths);

    [Fact]
    public Task The_mvc_sample_is_clean() => ScanCleanAsync(SampleApps.StartAsync("CookieConsent.Sample.Mvc"));

    [Fact]
    public async Task The_blazor_sample_and_its_static_page_are_clean() => Assert.Subset(
        (await ScanCleanAsync(SampleApps.StartBlazorAsync())).Paths.ToHashSet(), new HashSet<string> { "/support", "/angebot.html" });

    private static async Task<ScanRun> ScanCleanAsync(Task<AppProcess> starting)
    {
        await using var app = await starting;

        // The dashboard has a link for each filter.
        string[] options = ["--offline", "--wait", "0.5", "--exclude", "/analytics?*", .. LoopbackWeb.BrowserOptions];
        var scan = await ScanRun.WithFilesAsync(files => ScanRun.OfAsync(["scan", app.Url.AbsoluteUri, .. files, .. options]));

        scan.AssertFindings();
        Assert.Equal(5, scan.Report.States.Count);
        Assert.DoesNotContain(scan.Report.NotReached, page => page.Failed);
        return scan;
    }
}
