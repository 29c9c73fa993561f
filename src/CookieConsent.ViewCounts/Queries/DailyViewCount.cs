namespace CookieConsent;

/// <summary>The count of one day.</summary>
/// <param name="Day">The day, in <see cref="ViewCountOptions.TimeZone"/>.</param>
/// <param name="Count">Its views, or with <see cref="ViewQuery.Unique"/> its visitors.</param>
public readonly record struct DailyViewCount(DateOnly Day, long Count);
