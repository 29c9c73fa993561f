using System.Diagnostics;
using System.Text.Json;

namespace CookieConsent.BrowserTests.Browsing;

/// <summary>The real libraries that tests run against, installed on first use.</summary>
public static class NodeModules
{
    private static readonly Lazy<Task> Installed = new(() => InstallAsync(Repository.Root));
    private static readonly Lazy<Task> React18Installed = new(() => InstallAsync(Repository.PathOf("tests/react18")));

    public static async Task<string> PathOfAsync(string file)
    {
        await Installed.Value;
        var path = Repository.PathOf($"node_modules/{file}");
        Assert.True(File.Exists(path), $"{path} is missing. Install Node.js and run \"npm ci --ignore-scripts\" in {Repository.Root}.");
        return path;
    }

    public static async Task<string> ReadAsync(string file) => await File.ReadAllTextAsync(await PathOfAsync(file));

    public static async Task<string?> VersionAsync(string package) =>
        JsonElement.Parse(await ReadAsync($"{package}/package.json")).GetProperty("version").GetString();

    /// <summary>Makes one classic script from a module and all that it imports.</summary>
    /// <param name="source">The module.</param>
    /// <param name="folder">Where its relative imports start. The default is the repository's root.</param>
    /// <param name="usesReact18">Whether React is the oldest version that we support, and not the latest.</param>
    public static async Task<string> BundleAsync(string source, string? folder = null, bool usesReact18 = false)
    {
        const string Bundle = """
            require(process.argv[1]).build({
              stdin: { contents: process.argv[2], resolveDir: process.cwd() },
              bundle: true,
              alias: process.argv[3] && { react: `${process.argv[3]}/react`, 'react-dom': `${process.argv[3]}/react-dom` },
              define: { 'process.env.NODE_ENV': '"development"' },
            })
            """;
        var start = new ProcessStartInfo("node", ["--input-type=commonjs", "-e", Bundle, await PathOfAsync("esbuild/lib/main.js"), source])
        {
            WorkingDirectory = folder ?? Repository.Root,
            RedirectStandardOutput = true,
        };
        if (usesReact18)
        {
            await React18Installed.Value;
            start.ArgumentList.Add(Repository.PathOf("tests/react18/node_modules"));
        }

        using var node = Process.Start(start)!;
        var script = await node.StandardOutput.ReadToEndAsync();
        await node.WaitForExitAsync();
        Assert.Equal(0, node.ExitCode);
        return script;
    }

    private static async Task InstallAsync(string folder)
    {
        if (!Directory.Exists(Path.Combine(folder, "node_modules")))
        {
            const string install = "npm ci --ignore-scripts";
            var shell = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd", ["/c", install]) : new ProcessStartInfo("sh", ["-c", install]);
            shell.WorkingDirectory = folder;
            shell.RedirectStandardOutput = true;
            using var npm = Process.Start(shell)!;
            await npm.StandardOutput.ReadToEndAsync();
            await npm.WaitForExitAsync();
        }
    }
}
