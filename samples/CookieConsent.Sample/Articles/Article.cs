namespace CookieConsent.Sample;

public sealed class Article
{
    public int Id { get; init; }

    public required string Slug { get; init; }

    public required string Topic { get; init; }

    public required string Title { get; init; }

    public required string Summary { get; init; }

    /// <summary>HTML from a trusted editor.</summary>
    public required string Body { get; init; }
}
