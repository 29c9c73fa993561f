using CookieConsent.Analytics.Dashboard.Parts;
using CookieConsent.Analytics.Dashboard.Requests;

namespace CookieConsent.Analytics.Dashboard.Tabs;

/// <summary>One tab. It is listed in <c>DashboardTabs</c>, and its view is in <c>Views/Shared/Analytics/Tabs</c>.</summary>
internal abstract class DashboardTab(string key, string title, string view)
{
    /// <summary>Its name in the URL.</summary>
    public string Key => key;

    public string Title => title;

    public string ViewPath => $"/Views/Shared/Analytics/Tabs/{view}.cshtml";

    /// <summary>If set, the tab is offered only when the range holds events of this type.</summary>
    public virtual string? EventType => null;

    /// <summary>Its own CSV files, beside those of every tab. Each title is an export's type, with spaces.</summary>
    public virtual string[] Exports => [];

    /// <summary>Whether it shows something that the totals, which outlive raw events, cannot tell.</summary>
    public virtual bool ReadsRawEvents(DashboardReport report) => false;

    /// <summary>Gives the model of its view.</summary>
    public abstract Task<object> LoadAsync(DashboardReport report);
}

/// <summary>The model of <c>_Overview</c>, the view of a tab that is a chart above panels.</summary>
internal sealed record Overview(Chart Chart, IReadOnlyList<Panel> Panels);
