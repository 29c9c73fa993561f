using CookieConsent.Analytics.Settings.Tracker;

namespace CookieConsent;

/// <summary>When a change of the URL without a page load becomes a <c>navigation</c> event.</summary>
public enum NavigationTracking
{
    /// <summary>Never. It is still a page view.</summary>
    Off,

    /// <summary>At once.</summary>
    Immediate,

    /// <summary>When the page calls <c>Tracker.commitNavigation()</c> or navigates again, with the title at that time.</summary>
    Transactions,
}

/// <summary>Settings of <see cref="TrackerModules.Elements"/>.</summary>
public sealed class TrackerElementsOptions
{
    /// <summary>CSS classes whose text is left out of labels. None by default.</summary>
    public IList<string> IgnoredLabelClasses { get; } = [];

    /// <summary>Whether a click counts on any element that is styled with <c>cursor: pointer</c>. The default is false.</summary>
    /// <remarks>It finds elements whose handlers are added by script, as with Vue, React and Blazor.</remarks>
    public bool PointerCursorClicks { get; set; }

    /// <summary>When <c>navigation</c> events are recorded. The default is <see cref="NavigationTracking.Off"/>.</summary>
    public NavigationTracking Navigation { get; set; }

    /// <summary>JavaScript regular expressions for the routes (path, query and hash) that use transactions. By default all do.</summary>
    public IList<string> TransactionRoutes { get; } = [];

    internal IEnumerable<string> Validate() =>
        TransactionRoutes.Where(route => !ScriptPattern.IsValid(route))
            .Select(route => $"Elements:TransactionRoutes has '{route}', which is not a regular expression.");
}
