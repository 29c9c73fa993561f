using System.Diagnostics;

namespace CookieConsent.Analytics.Storage.Sqlite;

/// <summary>Keeps the default database, which lies among the app's sources and holds visitors' data, out of git.</summary>
internal static class GitIgnore
{
    /// <summary>The folder may hold the app's own files, so only ours are named. A list that mentions the database is left alone.</summary>
    public static void Add(string database)
    {
        var (name, list) = (Path.GetFileName(database), Path.Combine(Path.GetDirectoryName(database)!, ".gitignore"));
        var lines = $"# Visitors' data, written by CookieConsent.Analytics.\n/{name}*\n";
        try
        {
            if (!File.Exists(list))
            {
                File.WriteAllText(list, $"{lines}/.gitignore\n");
            }
            else if (!File.ReadAllText(list).Contains(name, StringComparison.Ordinal))
            {
                File.AppendAllText(list, $"\n{lines}");
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The database may be writable although its folder is not, and must not fail for this.
            Debug.WriteLine(exception);
        }
    }
}
