using System.Diagnostics;

namespace CookieConsent.BrowserTests.Browsing;

/// <summary>The real libraries that tests run against, installed on first use.</summary>
public static class NodeModules
{
    private static readonly Lazy<Task> Installed = new(InstallAsync);

    public static async Task<string> PathOfAsync(string file)
    {
        await Installed.Value;
        var path = Repository.PathOf($"node_modules/{file}");
        Assert.True(File.Exists(path), $"{path} is missing. Install Node.js and run \"npm ci --ignore-scripts\" in {Repository.Root}.");
        return path;
    }

    private static async Task InstallAsync()
    {
        if (!Directory.Exists(Repository.PathOf("node_modules")))
        {
            const string install = "npm ci --ignore-scripts";
            var shell = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd", ["/c", install]) : new ProcessStartInfo("sh", ["-c", install]);
            shell.WorkingDirectory = Repository.Root;
            shell.RedirectStandardOutput = true;
            using var npm = Process.Start(shell)!;
            await npm.StandardOutput.ReadToEndAsync();
            await npm.WaitForExitAsync();
        }
    }
}
