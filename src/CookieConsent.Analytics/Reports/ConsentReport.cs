using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Rollups;
using CookieConsent.Analytics.Settings;

namespace CookieConsent;

/// <summary>How often choices went each way.</summary>
/// <param name="Accepted">Everything was granted.</param>
/// <param name="Refused">Nothing was.</param>
/// <param name="Customized">A part was.</param>
public readonly record struct ChoiceCounts(long Accepted, long Refused, long Customized)
{
    /// <summary>All of them.</summary>
    public long Total => Accepted + Refused + Customized;
}

/// <summary>The choices that visitors made in a range. They hold no identifier, so no filter applies to them.</summary>
public sealed class ConsentReport
{
    internal ConsentReport(ReportQuery query, Summary summary)
    {
        var days = summary.Days.ToDictionary(day => (int)day.Key, day => new ChoiceCounts(day.Accepted, day.Refused, day.Customized));
        var outcomes = summary.Main.Panel(Tally.ChoicePanel);
        long Count(string category, string outcome) => outcomes.GetValueOrDefault($"{category} {outcome}").Count;

        Totals = new ChoiceCounts(days.Values.Sum(day => day.Accepted), days.Values.Sum(day => day.Refused), days.Values.Sum(day => day.Customized));
        Days = new SortedDictionary<DateOnly, ChoiceCounts>(
            Enumerable.Range(query.Start.DayNumber, query.Days).ToDictionary(DateOnly.FromDayNumber, day => days.GetValueOrDefault(day)));
        Categories = outcomes.Keys.Select(
            key => key.Split(' ')[0]).Except([AnalyticsConsent.Service]).Order(StringComparer.Ordinal).ToDictionary(
            category => category,
            category => new ChoiceCounts(
                Count(category, ChoiceOutcomes.Accepted), Count(category, ChoiceOutcomes.Refused), Count(category, ChoiceOutcomes.Customized)));
    }

    /// <summary>All choices in the range.</summary>
    public ChoiceCounts Totals { get; }

    /// <summary>The choices of each day.</summary>
    public IReadOnlyDictionary<DateOnly, ChoiceCounts> Days { get; }

    /// <summary>What the choices meant for each category, by its key.</summary>
    public IReadOnlyDictionary<string, ChoiceCounts> Categories { get; }
}
