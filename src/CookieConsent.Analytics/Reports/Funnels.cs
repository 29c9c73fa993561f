using CookieConsent.Analytics.Rollups;
using CookieConsent.Registry;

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
        var needsEvents = !Array.TrueForAll(steps, step => step.StartsWith('/'));
        await foreach (var part in tables)
        {
            // Each text is matched against each step at most once.
            var verdicts = Array.ConvertAll(steps, _ => new bool?[part.Table.TextCount]);
            foreach (var session in part.Sessions.Where(session => !(needsEvents && session.IsAnonymous)))
            {
                var next = 0;
                foreach (ref readonly var row in part.Table.EventsOf(session))
                {
                    var isPage = steps[next].StartsWith('/');
                    var text = isPage ? row.Path : row.Name;
                    if (row.Kind == (isPage ? EventKind.PageView : EventKind.Named)
                        && (verdicts[next][text] ??= Matches(steps[next], part.Table.Text(text))))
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

    /// <summary>Paths are stored without a final slash.</summary>
    private static bool Matches(string step, string? text) =>
        Wildcard.Matches(step, text) || (step is ['/', _, .., '/'] && Wildcard.Matches(step.AsSpan(..^1), text));
}
