namespace CookieConsent.ViewCounts.Storage;

/// <summary>A view that has passed the gate.</summary>
internal sealed record PendingView(ViewTables Tables, object Key, string? Collection, long Time, long? CoolsUntil)
{
    public string? Visitor { get; set; }

    public string? IpAddress { get; set; }

    /// <summary>Its row in a transaction that got as far as the commit, or 0. The row is there if that commit went through.</summary>
    public long RowId { get; set; }

    /// <summary>Whether it has been written or given up, and so can leave the queue.</summary>
    public bool IsDone { get; set; }

    /// <summary>Whether the database has refused it when it stood alone.</summary>
    public bool IsSuspect { get; set; }
}

internal sealed class UnsavedEntityException(Type type)
    : InvalidOperationException($"This {type.Name} is not in the database. Save it, and commit any transaction, before its views are recorded or counted.");
