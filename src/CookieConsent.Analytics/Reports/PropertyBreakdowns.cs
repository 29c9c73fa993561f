using System.Text.Json;
using CookieConsent.Analytics.Rollups;

namespace CookieConsent.Analytics.Reports;

internal static class PropertyBreakdowns
{
    private const int MaxProperties = 100;
    private const int MaxValuesCounted = 10_000;
    private const int MaxValuesShown = 100;

    /// <summary>What a breakdown by type calls the events' own names, or the paths of page views.</summary>
    private const string Names = "(name)";

    /// <param name="tables">The range.</param>
    /// <param name="selector">What picks the events, or none if a filter has picked one custom event already.</param>
    public static async Task<IReadOnlyList<PropertyBreakdown>> CountAsync(IAsyncEnumerable<FilteredTable> tables, EventSelector? selector)
    {
        var counts = new SortedDictionary<string, Dictionary<string, long>>(StringComparer.Ordinal);
        await foreach (var part in tables)
        {
            var rows = part.Events.Select(found => found.Event).Where(selector?.For(part.Table) ?? (row => row.Kind == EventKind.Named));
            foreach (var (name, times) in selector is null ? [] : rows.CountBy(row => row.Kind == EventKind.PageView ? row.Path : row.Name))
            {
                Count(counts, Names, part.Table.Text(name) ?? ReportRow.None, times);
            }

            foreach (var (properties, times) in rows.Where(row => row.Properties != 0).CountBy(row => row.Properties))
            {
                using var json = JsonDocument.Parse(part.Table.Utf8(properties));
                foreach (var (name, value) in FlatProperties.Of(json.RootElement))
                {
                    Count(counts, name, value, times);
                }
            }
        }

        return [.. counts.Select(property => new PropertyBreakdown(property.Key, Top(property.Value)))];
    }

    private static void Count(SortedDictionary<string, Dictionary<string, long>> counts, string name, string value, int times)
    {
        if (counts.TryGetValue(name, out var values) || (counts.Count < MaxProperties && counts.TryAdd(name, values = [])))
        {
            var key = values.Count < MaxValuesCounted || values.ContainsKey(value) ? value : ReportRow.Other;
            values[key] = values.GetValueOrDefault(key) + times;
        }
    }

    private static List<PropertyValue> Top(Dictionary<string, long> values)
    {
        var top = values.Where(pair => pair.Key != ReportRow.Other).OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal)
            .Take(MaxValuesShown).Select(pair => new PropertyValue(pair.Key, pair.Value)).ToList();
        return values.Values.Sum() - top.Sum(value => value.Count) is > 0 and var rest ? [.. top, new PropertyValue(ReportRow.Other, rest)] : top;
    }
}
