namespace CookieConsent.Analytics.Settings;

/// <summary>Apps filter their logs by these names, so they stay the same when a class moves.</summary>
internal static class AnalyticsLogCategories
{
    public const string BatchWriter = "CookieConsent.BatchWriter";
    public const string DayRollups = "CookieConsent.DayRollups";
    public const string PageViewRecorder = "CookieConsent.PageViewRecorder";
    public const string Problems = "CookieConsent.AnalyticsProblems";
    public const string SpikeNotifier = "CookieConsent.SpikeNotifier";
    public const string UpkeepService = "CookieConsent.UpkeepService";
    public const string WithdrawalErasures = "CookieConsent.WithdrawalErasures";
}
