namespace CookieConsent.Analytics.Events;

/// <summary>How a choice went, as a whole or for one category. These names are stored.</summary>
internal static class ChoiceOutcomes
{
    public const string Accepted = "accepted";
    public const string Refused = "refused";
    public const string Customized = "customized";

    public static readonly string[] All = [Accepted, Refused, Customized];
}
