using System.Text.RegularExpressions;

namespace CookieConsent;

/// <summary>Google's services.</summary>
public static partial class GooglePresets
{
    /// <summary>Declares Google Analytics 4 as the service <c>google-analytics</c>, and loads its tag once that is granted.</summary>
    /// <param name="category">The category to list it in.</param>
    /// <param name="measurementId">The id of the data stream, such as <c>G-ABC123</c>.</param>
    public static ConsentCategoryBuilder Google(this ConsentCategoryBuilder category, string? measurementId)
    {
        ArgumentNullException.ThrowIfNull(category);
        var id = measurementId?.Trim().ToUpperInvariant() ?? "";
        if (!MeasurementId().IsMatch(id))
        {
            return category.Error($"Google() needs a measurement id like G-ABC123, but got '{Log.Safe(measurementId ?? "")}'.");
        }

        var twoYears = TimeSpan.FromDays(730);
        return category.Service("google-analytics", service => service
            .Title("Google Analytics")
            .Description("purposes.statistics")
            .Provider("Google", "https://policies.google.com/privacy")
            .Cookie("_ga", cookie => cookie.Duration(twoYears).Description("purposes.visitor"))
            .Cookie($"_ga_{id[2..]}", cookie => cookie.Duration(twoYears).Description("purposes.visit"))
            .Accepted(consent => consent
                .Script($"{AssetCatalog.Scheme}vendor-google.js", new { data_id = id })
                .Script($"https://www.googletagmanager.com/gtag/js?id={id}", new { async = true })));
    }

    [GeneratedRegex(@"^G-[A-Z0-9]{1,20}\z")]
    private static partial Regex MeasurementId();
}
