using System.Collections;
using System.Reflection;
using Microsoft.Extensions.Configuration;

namespace CookieConsent;

/// <summary>
/// Binds settings one at a time. The framework's binder stops at the first bad value, and takes neither
/// stray spaces nor a list that is typed as one comma-separated value, as in an environment variable.
/// </summary>
internal static class SettingsBinder
{
    public static void Bind(IConfigurationSection section, object options, BindingNotes notes)
    {
        foreach (var child in section.GetChildren())
        {
            var property = options.GetType().GetProperty(child.Key.Trim(), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase);
            if (property is not null)
            {
                BindProperty(child, options, property, notes);
            }
            else if (!string.IsNullOrWhiteSpace(child.Value) || (options is not CookieConsentOptions && child.GetChildren().Any()))
            {
                // At the top, an unknown section may belong to another package. Anything else is likely a typo.
                notes.Unknown.Add(child.Path);
            }
        }
    }

    private static void BindProperty(IConfigurationSection setting, object options, PropertyInfo property, BindingNotes notes)
    {
        var current = property.GetValue(options);
        if (current is ICollection<string> list)
        {
            var items = setting.GetChildren().Select(item => item.Value ?? "").Concat((setting.Value ?? "").Split(','));
            foreach (var item in items.Select(item => item.Trim()).Where(item => item.Length > 0))
            {
                list.Add(item);
            }
        }
        else if (!property.CanWrite && current is not (null or IEnumerable))
        {
            Bind(setting, current, notes);
        }
        else if (IsSpan(property) && setting.Value?.Split(':') is [var hours, _, _] && int.TryParse(hours, out var count) && count > 23)
        {
            // .NET would read 48:00:00 as 48 days.
            notes.Problems.Add($"The setting {setting.Path} is '{setting.Value}', but hours end at 23. Write days before a dot, as in 2.00:00:00.");
        }
        else if (!string.IsNullOrWhiteSpace(setting.Value))
        {
            SetValue(setting.Path, setting.Value, options, property, notes);
        }
        else if (setting.GetChildren().Any() && property.PropertyType.IsDefined(typeof(FlagsAttribute)))
        {
            SetValue(setting.Path, string.Join(", ", setting.GetChildren().Select(item => item.Value)), options, property, notes);
        }
        else if (setting.GetChildren().Any())
        {
            notes.Problems.Add($"The setting {setting.Path} holds several values, but must be {Expected(property.PropertyType)}.");
        }
    }

    private static void SetValue(string path, string value, object options, PropertyInfo property, BindingNotes notes)
    {
        try
        {
            var trimmed = new ConfigurationBuilder().AddInMemoryCollection([new("value", value.Trim())]).Build();
            property.SetValue(options, trimmed.GetValue(property.PropertyType, "value"));
        }
        catch (Exception exception) when (exception is InvalidOperationException or ArgumentException)
        {
            notes.Problems.Add($"The setting {path} is '{value}', but must be {Expected(property.PropertyType)}.");
        }
    }

    private static bool IsSpan(PropertyInfo property) => (Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType) == typeof(TimeSpan);

    private static string Expected(Type type) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        { IsEnum: true } choice => $"one of {string.Join(", ", Enum.GetNames(choice))}",
        var other when other == typeof(TimeSpan) => "a time span such as 180.00:00:00 (180 days) or 00:30:00 (30 minutes)",
        var other when other == typeof(DateOnly) => "a date such as 2026-03-01",
        var other when other == typeof(bool) => "true or false",
        var other when other == typeof(string) => "one text",
        { IsPrimitive: true } => "a number",
        _ => "set in code",
    };
}
