namespace CookieConsent.Analytics.Routing;

/// <summary>One type for both, so that the rule that is closest to the endpoint wins.</summary>
internal interface IPageViewRule
{
    bool Counts { get; }
}
