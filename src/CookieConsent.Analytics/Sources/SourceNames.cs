namespace CookieConsent.Analytics.Sources;

/// <summary>The kinds of place that a visit comes from. These names are stored.</summary>
internal static class SourceNames
{
    public const string Direct = "direct";
    public const string Internal = "internal";
    public const string Referral = "referral";
    public const string Search = "search";
    public const string Social = "social";
    public const string Mail = "mail";
    public const string Assistant = "ai";
    public const string PaidSearch = "paid-search";
    public const string PaidSocial = "paid-social";
    public const string Paid = "paid";
}
