namespace CookieConsent;

/// <summary>An entity and its counts, as a row of a query. Later operators can filter, order and project by each member, in SQL.</summary>
/// <typeparam name="T">The entity type.</typeparam>
public sealed class EntityWithViews<T>
    where T : class
{
    /// <summary>The entity.</summary>
    public required T Entity { get; init; }

    /// <summary>How many views it has.</summary>
    public long Views { get; init; }

    /// <summary>How many distinct visitors it has, which covers those who consented.</summary>
    public long UniqueViews { get; init; }
}
