using System.Globalization;
using CookieConsent.Analytics.Sources;

namespace CookieConsent.Analytics.Dashboard.Parts;

/// <summary>The words for dimensions and their values.</summary>
internal static class Labels
{
    public static string Of(ReportDimension dimension) => dimension switch
    {
        ReportDimension.EntryPage => "Entry page",
        ReportDimension.ExitPage => "Exit page",
        ReportDimension.ErrorPage => "Error page",
        ReportDimension.ErrorReferrer => "Linked from",
        ReportDimension.ClickPage => "Page",
        ReportDimension.UtmSource => "UTM source",
        ReportDimension.UtmMedium => "UTM medium",
        ReportDimension.UtmTerm => "UTM term",
        ReportDimension.UtmContent => "UTM content",
        ReportDimension.ReferrerPage => "Referring page",
        ReportDimension.VisitorType => "New or returning",
        ReportDimension.Outbound => "Outbound link",
        _ => dimension.ToString(),
    };

    public static string Of(ReportDimension dimension, string? value) => (dimension, value) switch
    {
        (ReportDimension.Referrer or ReportDimension.ReferrerPage or ReportDimension.ErrorReferrer, null or ReportRow.None) =>
            "No referrer",
        (ReportDimension.Country or ReportDimension.Device or ReportDimension.Browser or ReportDimension.System, null or ReportRow.None) => "Unknown",
        (ReportDimension.VisitorType or ReportDimension.Screen, null or ReportRow.None) => "Unknown",
        (_, null or "") => ReportRow.None,
        (ReportDimension.Country, { Length: 2 }) => CountryName(value),
        (ReportDimension.Referrer, _) => SiteIndex.NameOf(value) ?? value,
        (ReportDimension.Source, SourceNames.Assistant) => "AI",
        (ReportDimension.Device or ReportDimension.Source or ReportDimension.VisitorType, _) =>
            char.ToUpperInvariant(value[0]) + value[1..].Replace('-', ' '),
        _ => value,
    };

    private static string CountryName(string code)
    {
        try
        {
            return new RegionInfo(code).EnglishName;
        }
        catch (ArgumentException)
        {
            // No such country, or the app runs without culture data.
            return code;
        }
    }
}
