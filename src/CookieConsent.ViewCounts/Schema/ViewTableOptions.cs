namespace CookieConsent;

/// <summary>How one entity type's views are stored.</summary>
public sealed class ViewTableOptions
{
    internal ViewTableOptions(string entity) =>
        (ViewsTable, TotalsTable, DaysTable, ViewersTable) = ($"{entity}Views", $"{entity}ViewTotals", $"{entity}ViewDays", $"{entity}Viewers");

    /// <summary>The table with a row for each view. The default for <c>Post</c> is <c>PostViews</c>.</summary>
    public string ViewsTable { get; set; }

    /// <summary>The table of all-time counts. The default for <c>Post</c> is <c>PostViewTotals</c>.</summary>
    public string TotalsTable { get; set; }

    /// <summary>The table of daily counts. The default for <c>Post</c> is <c>PostViewDays</c>.</summary>
    public string DaysTable { get; set; }

    /// <summary>The table of visitors and their cooldowns. The default for <c>Post</c> is <c>PostViewers</c>.</summary>
    public string ViewersTable { get; set; }

    /// <summary>The tables' schema. The default is the model's.</summary>
    public string? Schema { get; set; }

    /// <summary>The collation of the column that holds a string key. The default is the database's.</summary>
    /// <remarks>If the entity's key has <c>UseCollation</c>, give the same name here and add a migration.</remarks>
    public string? KeyCollation { get; set; }

    /// <summary>Whether the database deletes an entity's views along with it. The default is <see langword="false"/>.</summary>
    public bool RemoveOnDelete { get; set; }
}
