using CookieConsent.Analytics.Dashboard.Requests;
using CookieConsent.Analytics.Dashboard.Tabs;
using CookieConsent.Analytics.Problems;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.Dashboard;

/// <summary>The frame of the dashboard, with either a report or the reason why there is none.</summary>
internal sealed record DashboardModel(DashboardLinks Links, string? Nonce, bool IsEmbedded)
{
    public int Status { get; init; } = StatusCodes.Status200OK;

    public string? Error { get; init; }

    public IReadOnlyList<ProblemNotice> Problems { get; init; } = [];

    public DashboardReport? Report { get; init; }

    /// <summary>The current tab. It is set whenever <see cref="Report"/> is.</summary>
    public DashboardTab? Tab { get; init; }

    public IReadOnlyList<DashboardTab> Tabs { get; init; } = [];

    /// <summary>The first day that still has all its raw events, if this view needs those of an earlier one.</summary>
    public DateOnly? RawEventsSince { get; init; }

    /// <summary>The model of the current tab's view.</summary>
    public object? Content { get; init; }

    public int VisitorsNow { get; init; }
}
