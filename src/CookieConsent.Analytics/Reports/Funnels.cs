using CookieConsent.Analytics.Rollups;

namespace CookieConsent.Analytics.Reports;

/// <summary>Counts the sessions that took steps in order, whatever else they did in between.</summary>
internal static class Funnels
{
    public const int MaxSteps = 8;

    public static string? Validate(IReadOnlyList<string> steps) => steps.Count is < 2 or > MaxSteps || steps.Any(string.IsNullOrWhiteSpace)
        ? $"A funnel needs 2 to {MaxSteps} steps, each a path or an event's name."
        : null;

    public static async Task<IReadOnlyList<FunnelStep>> CountAsync(IAsyncEnumerable<FilteredTable> tables, string[] steps)
    {
        var reached = new long[steps.Length];

        // An anonymous visitor has no events, and would count as lost at the first step that is one.
        var selectors = Array.ConvertAll(steps, step => new EventSelector(step));
        var needsEvents = !Array.TrueForAll(selectors, selector => selector.IsPage);
        await foreach (var part in tables)
        {
            var matches = Array.ConvertAll(selectors, selector => selector.For(part.Table));
            foreach (var session in part.Sessions.Where(session => !(needsEvents && session.IsAnonymous)))
            {
                var next = 0;
                foreach (ref readonly var row in part.Table.EventsOf(session))
                {
                    if (matches[next](row))
                    {
                        reached[next++]++;
                        if (next == steps.Length)
                        {
                            break;
                        }
                    }
                }
            }
        }

        return [.. steps.Select((step, index) => new FunnelStep(step, reached[index], reached[0] == 0 ? 0 : (double)reached[index] / reached[0]))];
    }
}
