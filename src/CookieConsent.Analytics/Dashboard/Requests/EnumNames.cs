using System.Text.Json;

namespace CookieConsent.Analytics.Dashboard.Requests;

internal static class EnumNames
{
    /// <summary>A member's name as URLs and CSV files spell it, such as <c>entry_page</c>.</summary>
    public static string ToSnakeCase(this Enum member) => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());
}
