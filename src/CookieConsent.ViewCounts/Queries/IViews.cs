namespace CookieConsent;

/// <summary>Records and counts the views of entities whose type has <c>HasViews()</c>.</summary>
public interface IViews
{
    /// <summary>The views of one saved entity.</summary>
    ViewQuery For(object entity);

    /// <summary>The views of all entities of a type.</summary>
    ViewQuery For<TEntity>()
        where TEntity : class;

    /// <summary>
    /// Deletes the views from before an instant, and forgets visitors who were last seen before it.
    /// All-time counts stay, except the unique count of a whole type.
    /// </summary>
    /// <returns>How many views were deleted.</returns>
    Task<long> PruneAsync(DateTimeOffset before, CancellationToken cancellationToken = default);

    /// <summary>Removes a visitor's id and address everywhere. Their views still count, as those of a visitor without consent.</summary>
    /// <returns>How many views were theirs.</returns>
    Task<long> EraseVisitorAsync(string visitor, CancellationToken cancellationToken = default);

    /// <summary>Waits until the queued views are written. Shutdown does this by itself.</summary>
    /// <returns><see langword="false"/> if the database is down or a table is missing, in which case the views go on waiting.</returns>
    Task<bool> FlushAsync(CancellationToken cancellationToken = default);
}
