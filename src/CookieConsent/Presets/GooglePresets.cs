using static System.TimeSpan;

namespace CookieConsent;

/// <summary>Google's services.</summary>
public static class GooglePresets
{
    private const string TagHost = "https://www.googletagmanager.com";

    /// <summary>Declares Google Analytics 4 as the service <c>google-analytics</c>, and loads its tag. Call it again for another id.</summary>
    /// <param name="category">The category to list it in.</param>
    /// <param name="measurementId">The id of the data stream, such as <c>G-ABC123</c>.</param>
    /// <param name="mode">When the tag loads. By default only after consent.</param>
    public static ConsentCategoryBuilder Google(this ConsentCategoryBuilder category, string? measurementId, GoogleConsentMode mode = GoogleConsentMode.Basic)
    {
        if (!category.TryId(measurementId?.ToUpperInvariant(), "G-[A-Z0-9]{1,20}", "a measurement id like G-ABC123", out var id))
        {
            return category;
        }

        var tags = GoogleTagService.In(category, "google-analytics", mode, service => service
            .Title("Google Analytics")
            .Description("purposes.statistics")
            .Hosts("google-analytics.com", "analytics.google.com", "googletagmanager.com/gtag")
            .Sets("_ga", FromDays(730), "purposes.visitor")
            .StopsByItself());

        var settings = new { data_id = id, data_disable_without = mode == GoogleConsentMode.Basic ? "google-analytics" : null };
        if (tags.Add(id, "google", settings, $"{TagHost}/gtag/js?id={id}"))
        {
            tags.Service.Sets($"_ga_{id[2..]}", FromDays(730), "purposes.visit");
        }

        return category;
    }

    /// <summary>Declares Google Tag Manager as the service <c>google-tag-manager</c>. Declare what the container loads beside it.</summary>
    /// <param name="category">The category to list it in.</param>
    /// <param name="containerId">The container's id, such as <c>GTM-ABC123</c>.</param>
    /// <param name="mode">When the container loads. By default only after consent.</param>
    public static ConsentCategoryBuilder GoogleTagManager(
        this ConsentCategoryBuilder category, string? containerId, GoogleConsentMode mode = GoogleConsentMode.Basic)
    {
        if (category.TryId(containerId?.ToUpperInvariant(), "GTM-[A-Z0-9]{1,20}", "a container id like GTM-ABC123", out var id))
        {
            var tags = GoogleTagService.In(category, "google-tag-manager", mode, service => service
                .Title("Google Tag Manager")
                .Description("purposes.tags")
                .Hosts("googletagmanager.com/gtm.js", "googletagmanager.com/ns.html"));

            tags.Add(id, "google-tag-manager", new { data_id = id }, $"{TagHost}/gtm.js?id={id}");
        }

        return category;
    }

    /// <summary>Declares Google Ads as the service <c>google-ads</c>, and loads its tag. Call it again for another id.</summary>
    /// <param name="category">The category to list it in.</param>
    /// <param name="conversionId">The tag's id, such as <c>AW-123456789</c>.</param>
    /// <param name="mode">When the tag loads. By default only after consent.</param>
    public static ConsentCategoryBuilder GoogleAds(this ConsentCategoryBuilder category, string? conversionId, GoogleConsentMode mode = GoogleConsentMode.Basic)
    {
        if (category.TryId(conversionId?.ToUpperInvariant(), "AW-[0-9]{1,20}", "a conversion id like AW-123456789", out var id))
        {
            var tags = GoogleTagService.In(category, "google-ads", mode, service => service
                .Title("Google Ads")
                .Description("purposes.adTargeting")
                .Hosts("googleadservices.com", "doubleclick.net", "google.com/pagead")
                .Sets("_gcl_*", FromDays(90), "purposes.adMeasurement")
                .Sets("_gac_*", FromDays(90), "purposes.adMeasurement")
                .Stores("_gcl_ls", "purposes.adMeasurement")
                .SetsOn("doubleclick.net", "IDE", FromDays(730), "purposes.adTargeting")
                .SetsOn("doubleclick.net", "test_cookie", FromMinutes(15), "purposes.operation"));

            tags.Add(id, "google", new { data_id = id }, $"{TagHost}/gtag/js?id={id}");
        }

        return category;
    }

    /// <summary>Declares Google Maps as the service <c>google-maps</c>.</summary>
    /// <param name="category">The category to list it in.</param>
    /// <param name="apiKey">A browser key, to load the Maps JavaScript API. By default nothing loads, which suits embedded maps.</param>
    public static ConsentCategoryBuilder GoogleMaps(this ConsentCategoryBuilder category, string? apiKey = null)
    {
        var key = "";
        if (apiKey is not null && !category.TryId(apiKey, "[A-Za-z0-9_-]{20,100}", "a browser API key like AIzaSy..., or none for embeds", out key))
        {
            return category;
        }

        return category.Service("google-maps", service =>
        {
            service.ByGoogle()
                .Title("Google Maps")
                .Description("purposes.maps")
                .Hosts("google.com/maps", "maps.google.com", "maps.googleapis.com", "maps.gstatic.com")
                .SetsOn("google.com", "NID", FromDays(180), "purposes.settings");

            if (apiKey is not null)
            {
                service.LoadsLibrary($"https://maps.googleapis.com/maps/api/js?key={key}");
            }
        });
    }

    /// <summary>Declares reCAPTCHA as the service <c>recaptcha</c>, and loads its library.</summary>
    /// <param name="category">The category to list it in.</param>
    /// <param name="siteKey">The site key for version 3. The default is version 2, whose key goes on the widget.</param>
    public static ConsentCategoryBuilder ReCaptcha(this ConsentCategoryBuilder category, string? siteKey = null)
    {
        var key = "";
        if (siteKey is not null && !category.TryId(siteKey, "[A-Za-z0-9_-]{20,100}", "a site key like 6Lc..., or none for version 2", out key))
        {
            return category;
        }

        return category.Service("recaptcha", service => service
            .ByGoogle()
            .Title("reCAPTCHA")
            .Description("purposes.security")
            .Hosts("google.com/recaptcha", "gstatic.com/recaptcha", "recaptcha.net")
            .SetsOn("google.com", "_GRECAPTCHA", FromDays(180), "purposes.security")
            .Stores("_grecaptcha", "purposes.security")
            .LoadsLibrary("https://www.google.com/recaptcha/api.js" + (siteKey is null ? "" : $"?render={key}")));
    }

    internal static ConsentServiceBuilder ByGoogle(this ConsentServiceBuilder service) => service.Provider("Google", "https://policies.google.com/privacy");
}
