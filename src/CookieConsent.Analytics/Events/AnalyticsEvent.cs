namespace CookieConsent;

/// <summary>One stored event: a page view, a click, or anything that was tracked. A fact that was not stored is <see langword="null"/>.</summary>
public sealed class AnalyticsEvent
{
    internal AnalyticsEvent()
    {
    }

    /// <summary>Its id. An id that arrives twice is stored once.</summary>
    public Guid Id { get; internal set; }

    /// <summary>When it happened, by the server's clock.</summary>
    public DateTimeOffset Time => DateTimeOffset.FromUnixTimeMilliseconds(Instant);

    /// <summary><c>page_view</c>, <c>click</c>, <c>custom</c>, <c>conversion</c>, or a type of a tracker module.</summary>
    public string Type { get; internal set; } = "";

    /// <summary>Its name, or what was clicked.</summary>
    public string? Name { get; internal set; }

    /// <summary>The visitor's id, or the day's hash of an anonymous one. A system event has none.</summary>
    public string? Visitor { get; internal set; }

    /// <summary>Whether it was counted before the visitor was asked.</summary>
    public bool IsAnonymous { get; internal set; }

    /// <summary>The id of the session that it is part of.</summary>
    public string? Session { get; internal set; }

    /// <summary>The signed-in user's id.</summary>
    public string? UserId { get; internal set; }

    /// <summary>The site's host, without a port.</summary>
    public string? Host { get; internal set; }

    /// <summary>The page's path.</summary>
    public string? Path { get; internal set; }

    /// <summary>The page's route template, such as <c>/articles/{slug}</c>.</summary>
    public string? Route { get; internal set; }

    /// <summary>The page's query, without the question mark.</summary>
    public string? Query { get; internal set; }

    /// <summary>The HTTP method of a page view.</summary>
    public string? Method { get; internal set; }

    /// <summary>The HTTP status of a page view, or 0. From 400 on it is an error page.</summary>
    public int Status { get; internal set; }

    /// <summary>The page that the visitor came from, as its host and path.</summary>
    public string? Referrer { get; internal set; }

    /// <summary>
    /// <c>direct</c>, <c>search</c>, <c>social</c>, <c>ai</c>, <c>mail</c>, <c>referral</c>, <c>paid-search</c>, <c>paid-social</c>,
    /// <c>paid</c> or <c>internal</c>.
    /// </summary>
    public string? Source { get; internal set; }

    /// <summary>The page's <c>utm_source</c>.</summary>
    public string? UtmSource { get; internal set; }

    /// <summary>The page's <c>utm_medium</c>.</summary>
    public string? UtmMedium { get; internal set; }

    /// <summary>The page's <c>utm_campaign</c>.</summary>
    public string? UtmCampaign { get; internal set; }

    /// <summary>The page's <c>utm_term</c>.</summary>
    public string? UtmTerm { get; internal set; }

    /// <summary>The page's <c>utm_content</c>.</summary>
    public string? UtmContent { get; internal set; }

    /// <summary><c>desktop</c>, <c>mobile</c> or <c>tablet</c>.</summary>
    public string? Device { get; internal set; }

    /// <summary>The browser's family.</summary>
    public string? Browser { get; internal set; }

    /// <summary>The operating system's family.</summary>
    public string? System { get; internal set; }

    /// <summary>The browser's first language, such as <c>de-AT</c>.</summary>
    public string? Language { get; internal set; }

    /// <summary>The country, as a two-letter code.</summary>
    public string? Country { get; internal set; }

    /// <summary>The client's address.</summary>
    public string? IpAddress { get; internal set; }

    /// <summary>The raw user agent.</summary>
    public string? UserAgent { get; internal set; }

    /// <summary>Its properties, as a JSON object.</summary>
    public string? Properties { get; internal set; }

    /// <summary><see cref="Time"/> in Unix milliseconds.</summary>
    internal long Instant { get; set; }

    /// <summary>What the writer hashes into <see cref="Visitor"/> for an anonymous event. It is never stored.</summary>
    internal string? AnonymousSeed { get; set; }

    internal AnalyticsEvent Copy() => (AnalyticsEvent)MemberwiseClone();
}
