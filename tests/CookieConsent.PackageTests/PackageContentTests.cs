using System.IO.Compression;

namespace CookieConsent.PackageTests;

public class PackageContentTests(PackageFeed feed)
{
    public static TheoryData<string> Packages => [.. PackageFeed.Names];

    [Theory]
    [MemberData(nameof(Packages))]
    public void A_package_has_its_readme_docs_notices_and_symbols(string name)
    {
        Assert.Superset(
            new HashSet<string> { "README.md", "THIRD-PARTY-NOTICES.md", $"lib/net10.0/{name}.dll", $"lib/net10.0/{name}.xml" },
            FilesIn(name, "nupkg"));
        Assert.Contains($"lib/net10.0/{name}.pdb", FilesIn(name, "snupkg"));
    }

    [Fact]
    public void The_package_that_includes_web_vitals_holds_its_licence() =>
        Assert.Contains("licenses/web-vitals.txt", FilesIn("CookieConsent.Analytics", "nupkg"));

    /// <summary>They share internals, so a restore must warn of a mix of versions.</summary>
    [Theory]
    [MemberData(nameof(Packages))]
    public void A_package_needs_exactly_its_own_version_of_the_others(string name)
    {
        using var package = Open(name, "nupkg");
        var versions = System.Xml.Linq.XDocument.Load(package.GetEntry($"{name}.nuspec")!.Open()).Descendants()
            .Where(element => element.Name.LocalName == "dependency" && PackageFeed.Names.Contains(element.Attribute("id")!.Value))
            .Select(dependency => dependency.Attribute("version")!.Value);

        Assert.Equal(name == "CookieConsent" ? [] : [$"[{PackageFeed.Version}]"], versions.Distinct());
    }

    private ZipArchive Open(string name, string extension) => ZipFile.OpenRead(Path.Combine(feed.Packed, $"{name}.{PackageFeed.Version}.{extension}"));

    private HashSet<string> FilesIn(string name, string extension)
    {
        using var package = Open(name, extension);
        return [.. package.Entries.Select(entry => entry.FullName)];
    }
}
