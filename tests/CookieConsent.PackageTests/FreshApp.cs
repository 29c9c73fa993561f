using System.Text.RegularExpressions;

namespace CookieConsent.PackageTests;

/// <summary>An app from one of the SDK's templates, given our packages and the README's lines alone.</summary>
public sealed partial class FreshApp
{
    private FreshApp(string folder) => Folder = folder;

    public string Folder { get; }

    /// <param name="feed">The packed packages.</param>
    /// <param name="template"><c>webapp</c> or <c>mvc</c>, with any options.</param>
    /// <param name="references">The names of our packages, or the paths of projects. The default is the core package.</param>
    public static async Task<FreshApp> CreateAsync(PackageFeed feed, string template, params string[] references)
    {
        var app = new FreshApp(Path.Combine(feed.Folder, "apps", Guid.NewGuid().ToString("N")));
        await Dotnet.RunAsync(feed.Folder, ["new", .. template.Split(' '), "--name", "Fresh", "--output", app.Folder, "--no-restore"]);
        foreach (var reference in references.DefaultIfEmpty("CookieConsent"))
        {
            await app.RunAsync(Path.IsPathRooted(reference)
                ? ["add", "reference", reference]
                : ["add", "package", reference, "--version", PackageFeed.Version, "--no-restore"]);
        }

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

    public void InsertBefore(string file, string anchor, string text) => TextFile.InsertBefore(Path.Combine(Folder, file), anchor, text);

    public void Write(string file, string text)
    {
        var path = Path.Combine(Folder, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }

    /// <summary>Copies the files of a folder under <c>Apps</c> over the template's.</summary>
    public void Overlay(string name)
    {
        var source = Repository.PathOf($"tests/CookieConsent.PackageTests/Apps/{name}");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            Write(Path.GetRelativePath(source, file), File.ReadAllText(file));
        }
    }

    // Compressing the template's own libraries takes long and shows nothing about ours.
    public Task PublishAsync() => RunAsync("publish", "--output", $"{Folder}-published", "-p:CompressionEnabled=false");

    public Task<AppProcess> StartAsync(Dictionary<string, string>? environment = null) =>
        AppProcess.StartAsync(Path.Combine($"{Folder}-published", "Fresh.dll"), environment);

    public async Task<AppProcess> PublishAndStartAsync(Dictionary<string, string>? environment = null)
    {
        await PublishAsync();
        return await StartAsync(environment);
    }

    [GeneratedRegex(@"```(csharp|cshtml)\n(?<code>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
