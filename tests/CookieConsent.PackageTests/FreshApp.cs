using System.Text.RegularExpressions;

namespace CookieConsent.PackageTests;

/// <summary>An app from one of the SDK's templates, given the package and the README's lines alone.</summary>
public sealed partial class FreshApp
{
    private FreshApp(string folder) => Folder = folder;

    public string Folder { get; }

    /// <param name="feed">The packed packages.</param>
    /// <param name="template"><c>webapp</c> or <c>mvc</c>.</param>
    public static async Task<FreshApp> CreateAsync(PackageFeed feed, string template)
    {
        var app = new FreshApp(Path.Combine(feed.Folder, "apps", Guid.NewGuid().ToString("N")));
        await Dotnet.RunAsync(feed.Folder, "new", template, "--name", "Fresh", "--output", app.Folder, "--no-restore");
        await app.RunAsync("add", "package", "CookieConsent", "--version", PackageFeed.Version, "--no-restore");

        var readme = await File.ReadAllTextAsync(Repository.PathOf("README.md"));
        var blocks = CodeBlock().Matches(readme).Select(match => match.Groups["code"].Value).ToList();
        var (program, layout) = (blocks[0].Split("\n\n"), blocks[2].Split('\n'));
        var views = template == "mvc" ? "Views" : "Pages";

        app.InsertBefore("Program.cs", "var builder", program[0]);
        app.InsertBefore("Program.cs", "var app", program[1]);
        app.InsertBefore("Program.cs", "app.MapStaticAssets", program[2]);
        app.InsertBefore($"{views}/_ViewImports.cshtml", "@addTagHelper", blocks[1]);
        app.InsertBefore($"{views}/Shared/_Layout.cshtml", "</head>", layout[0]);
        app.InsertBefore($"{views}/Shared/_Layout.cshtml", "<header>", layout[1]);
        app.InsertBefore($"{views}/Shared/_Layout.cshtml", "</footer>", layout[2]);
        return app;
    }

    public Task<string> RunAsync(params string[] arguments) => Dotnet.RunAsync(Folder, arguments);

    public void InsertBefore(string file, string anchor, string text)
    {
        var path = Path.Combine(Folder, file);
        var content = File.ReadAllText(path);
        Assert.Contains(anchor, content);
        File.WriteAllText(path, content.Insert(content.IndexOf(anchor, StringComparison.Ordinal), text + "\n"));
    }

    public async Task<AppProcess> PublishAndStartAsync(Dictionary<string, string>? environment = null)
    {
        // Compressing the template's own libraries takes long and shows nothing about ours.
        await RunAsync("publish", "--output", "../" + Path.GetFileName(Folder) + "-published", "-p:CompressionEnabled=false");
        return await AppProcess.StartAsync(Path.Combine(Folder + "-published", "Fresh.dll"), environment);
    }

    [GeneratedRegex(@"```(csharp|cshtml)\n(?<code>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
