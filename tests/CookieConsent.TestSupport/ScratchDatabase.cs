namespace CookieConsent.TestSupport;

/// <summary>A SQLite file that a test may change.</summary>
public sealed class ScratchDatabase : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("scratch-");

    /// <param name="fixture">The file to start from. The default is an empty database.</param>
    public ScratchDatabase(string? fixture = null)
    {
        if (fixture is not null)
        {
            File.Copy(fixture, Path);
        }
    }

    public string Path => System.IO.Path.Combine(_folder.FullName, "scratch.db");

    public string ConnectionString => $"Data Source={Path};Pooling=False";

    public void Dispose() => _folder.Delete(recursive: true);
}
