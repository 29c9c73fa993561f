namespace CookieConsent.TestSupport;

public static class TextFile
{
    /// <summary>Adds a line ahead of the first place where the anchor stands.</summary>
    public static void InsertBefore(string path, string anchor, string line)
    {
        var content = File.ReadAllText(path);
        var position = content.IndexOf(anchor, StringComparison.Ordinal);
        File.WriteAllText(path, position < 0 ? throw new InvalidOperationException($"{path} has no '{anchor}'.") : content.Insert(position, line + "\n"));
    }
}
