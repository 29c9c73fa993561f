namespace CookieConsent.TestSupport;

/// <summary>Starts the samples, which are built with the test projects that reference them.</summary>
public static class SampleApps
{
    /// <summary>Starts the main sample with its databases in a folder.</summary>
    public static Task<AppProcess> StartMainAsync(string dataFolder) => StartAsync("CookieConsent.Sample", new()
    {
        ["ConnectionStrings__Site"] = $"Data Source={Path.Combine(dataFolder, "site.db")}",
        ["CookieConsent__Analytics__ConnectionString"] = $"Data Source={Path.Combine(dataFolder, "analytics.db")}",
    });

    /// <summary>Until an app is published, only Development finds Blazor's own scripts.</summary>
    public static Task<AppProcess> StartBlazorAsync() =>
        StartAsync("CookieConsent.Sample.Blazor", new() { ["ASPNETCORE_ENVIRONMENT"] = "Development" });

    public static Task<AppProcess> StartAsync(string project, Dictionary<string, string>? environment = null) =>
        AppProcess.StartAsync(OutputOf(project, ".dll"), environment, Repository.PathOf($"samples/{project}"));

    /// <summary>The built file that has the project's name and this extension.</summary>
    public static string OutputOf(string project, string extension, string parent = "samples")
    {
        // They have the same bin/<configuration>/<framework> as the tests.
        var output = new DirectoryInfo(AppContext.BaseDirectory);
        return Path.Combine(Repository.PathOf($"{parent}/{project}"), "bin", output.Parent!.Name, output.Name, project + extension);
    }
}
