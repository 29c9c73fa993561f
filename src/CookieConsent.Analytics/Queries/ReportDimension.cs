namespace CookieConsent;

// The numbers are stored in roll-ups.

/// <summary>What a report can be broken down and filtered by.</summary>
public enum ReportDimension
{
    /// <summary>A session's first page.</summary>
    EntryPage = 0,

    /// <summary>A session's last page.</summary>
    ExitPage = 1,

    /// <summary>The kind of place that a session came from, such as <c>search</c>.</summary>
    Source = 2,

    /// <summary>The host that a session came from. The hosts and apps of a well-known site share its main host.</summary>
    Referrer = 3,

    /// <summary>The <c>utm_campaign</c> of a session's first page.</summary>
    Campaign = 4,

    /// <summary>The <c>utm_source</c> of a session's first page.</summary>
    UtmSource = 5,

    /// <summary>The <c>utm_medium</c> of a session's first page.</summary>
    UtmMedium = 6,

    /// <summary>A session's country.</summary>
    Country = 7,

    /// <summary>A session's class of device.</summary>
    Device = 8,

    /// <summary>A session's browser.</summary>
    Browser = 9,

    /// <summary>A session's operating system.</summary>
    System = 10,

    /// <summary>A session's language.</summary>
    Language = 11,

    /// <summary>The <c>utm_term</c> of a session's first page.</summary>
    UtmTerm = 12,

    /// <summary>The <c>utm_content</c> of a session's first page.</summary>
    UtmContent = 13,

    /// <summary><c>new</c> for a browser's first session with consent, and <c>returning</c> after it. Needs the Sessions module.</summary>
    VisitorType = 14,

    /// <summary>The page that a session came from: its host, and its path where the browser tells it.</summary>
    ReferrerPage = 15,

    /// <summary>A page's path.</summary>
    Page = 16,

    /// <summary>A page's route template, or its path where none is known.</summary>
    Route = 17,

    /// <summary>A page's host.</summary>
    Host = 18,

    /// <summary>An error page's status and path, such as <c>404 /old</c>.</summary>
    ErrorPage = 19,

    /// <summary>The page that a click was on. As a filter it is the same as <see cref="Page"/>.</summary>
    ClickPage = 20,

    /// <summary>What was clicked.</summary>
    Element = 21,

    /// <summary>The name of a custom event or conversion.</summary>
    Event = 22,

    /// <summary>The page, on this site or another, whose link led to an error page: its host and path.</summary>
    ErrorReferrer = 23,

    /// <summary>The file name of a click that downloads. Needs the Elements module.</summary>
    Download = 24,

    /// <summary>The host of a click that leaves the site. Needs the Elements module.</summary>
    Outbound = 25,

    /// <summary>The <c>data-track-component</c> that a click was in. Needs the Elements module.</summary>
    Component = 26,

    /// <summary>A session's screen size, such as <c>1920x1080</c>. Needs the Sessions module.</summary>
    Screen = 27,

    /// <summary>A signed-in user's id, with <c>Store:UserId</c>. It is only a filter, so that no summary holds an id.</summary>
    User = 28,
}
