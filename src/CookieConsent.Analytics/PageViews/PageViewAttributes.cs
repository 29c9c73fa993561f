using CookieConsent.Analytics.Routing;

namespace CookieConsent;

/// <summary>Counts a page or action, in an app that does not call <c>UseAnalytics</c> or in a controller that opts out.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class TrackPageViewsAttribute : Attribute, IPageViewRule
{
    bool IPageViewRule.Counts => true;
}

/// <summary>Leaves a page, action or controller out of the page views.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class IgnorePageViewsAttribute : Attribute, IPageViewRule
{
    bool IPageViewRule.Counts => false;
}
