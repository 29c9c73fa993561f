using System.Diagnostics;

namespace CookieConsent.TestSupport;

/// <summary>Runs the <c>dotnet</c> command as a user's shell would.</summary>
public static class Dotnet
{
    /// <summary>Gives what the command printed, and throws that if it fails.</summary>
    public static async Task<string> RunAsync(string folder, params string[] arguments)
    {
        using var process = Process.Start(StartInfo(folder, arguments))!;
        var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? printed[0]
            : throw new InvalidOperationException($"dotnet {string.Join(' ', arguments)} failed:\n{string.Concat(printed)}");
    }

    internal static ProcessStartInfo StartInfo(string folder, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // The test run's own MSBuild settings must not leak into a nested build, and no build node may outlive it.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        return start;
    }
}
