namespace CookieConsent;

/// <summary>The figures of one day or hour.</summary>
public sealed record TrendPoint
{
    /// <summary>When it begins, with the offset of the site's time zone.</summary>
    public DateTimeOffset Start { get; init; }

    /// <summary>Pages seen.</summary>
    public long PageViews { get; init; }

    /// <summary>Distinct visitors in it. These do not add up to the range's.</summary>
    public long Visitors { get; init; }

    /// <summary>Sessions that began in it. The first point also holds those that were already under way.</summary>
    public long Sessions { get; init; }

    /// <summary>Clicks.</summary>
    public long Clicks { get; init; }

    /// <summary>Custom events and conversions.</summary>
    public long Events { get; init; }
}
