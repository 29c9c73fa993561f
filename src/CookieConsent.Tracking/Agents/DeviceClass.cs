namespace CookieConsent;

/// <summary>The class of a visitor's device.</summary>
public enum DeviceClass
{
    /// <summary>It cannot be told, or is something else, such as a television.</summary>
    Unknown,

    /// <summary>A desktop or laptop computer.</summary>
    Desktop,

    /// <summary>A phone.</summary>
    Mobile,

    /// <summary>A tablet.</summary>
    Tablet,
}
