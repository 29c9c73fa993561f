namespace CookieConsent;

/// <summary>One stored view.</summary>
public sealed record RecordedView
{
    /// <summary>The id of its row, which is unique among the views of one entity type.</summary>
    public long Id { get; init; }

    /// <summary>The key of the entity: an <see cref="int"/>, <see cref="long"/>, <see cref="Guid"/> or <see cref="string"/>.</summary>
    public required object EntityKey { get; init; }

    /// <summary>When it was recorded, in UTC.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>Its collection in lower case, if it has one.</summary>
    public string? Collection { get; init; }

    /// <summary>The visitor id. It is <see langword="null"/> without consent, and after the visitor was erased.</summary>
    public string? Visitor { get; init; }

    /// <summary>The client's address, if it was stored.</summary>
    public string? IpAddress { get; init; }
}
