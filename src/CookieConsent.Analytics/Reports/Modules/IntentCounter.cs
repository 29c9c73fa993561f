namespace CookieConsent;

/// <summary>One intent, with how often it started and how it ended.</summary>
/// <param name="Name">The intent.</param>
/// <param name="Started">Its starts.</param>
/// <param name="Completed">Those that succeeded.</param>
/// <param name="Failed">Those that failed.</param>
/// <param name="Cancelled">Those that were cancelled.</param>
/// <param name="TimedOut">Those that ran out of time.</param>
/// <param name="Incomplete">Those that were left unfinished.</param>
/// <param name="MedianDuration">The median milliseconds of the completed ones, if any has a duration.</param>
public sealed record IntentRow(string Name, long Started, long Completed, long Failed, long Cancelled, long TimedOut, long Incomplete, double? MedianDuration)
{
    /// <summary>The share of those that ended which were completed, from 0 to 1.</summary>
    public double SuccessRate => Ended == 0 ? 0 : (double)Completed / Ended;

    internal long Ended => Completed + Failed + Cancelled + TimedOut + Incomplete;
}

internal sealed class IntentCounter() : ModuleCounter<IntentRow>(EventTypes.Intent)
{
    private readonly BoundedGroups<Counts> _intents = new(1000);

    public override void Add(ModuleEvent found)
    {
        if (found.Text("outcome") is ("started" or "completed" or "failed" or "cancelled" or "timed_out" or "incomplete") and var outcome)
        {
            var intent = _intents.For(found.Name);
            intent.Outcomes[outcome] = intent.Of(outcome) + 1;
            intent.Durations.Add(outcome == "completed" ? found.Number("duration") : null);
        }
    }

    public override IReadOnlyList<IntentRow> Rows() => [.. _intents.LargestFirst(intent => intent.Of("started")).Select(pair => Row(pair.Key, pair.Value))];

    private static IntentRow Row(string name, Counts counts) => new(
        name, counts.Of("started"), counts.Of("completed"), counts.Of("failed"), counts.Of("cancelled"), counts.Of("timed_out"), counts.Of("incomplete"),
        counts.Durations.Percentile(0.5));

    private sealed class Counts
    {
        public Dictionary<string, long> Outcomes { get; } = [];

        public Distribution Durations { get; } = new();

        public long Of(string outcome) => Outcomes.GetValueOrDefault(outcome);
    }
}
