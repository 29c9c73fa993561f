namespace CookieConsent;

/// <summary>What became of a view.</summary>
public enum ViewResult
{
    /// <summary>It is stored.</summary>
    Counted,

    /// <summary>The visitor's cooldown has not run out.</summary>
    CoolingDown,

    /// <summary>It came from a bot or a prefetch, or the queue is full.</summary>
    Skipped,

    /// <summary>It will be written in the background, where its cooldown is checked.</summary>
    Queued,
}
