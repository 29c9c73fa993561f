using System.Text.Json;
using CookieConsent.Analytics.Rollups;
using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Storage;

namespace CookieConsent.Analytics.Upkeep;

/// <summary>Builds the roll-ups of closed days ahead of the reports that need them.</summary>
internal sealed class Aggregator(IAnalyticsStore store, DayRollups rollups, RangeReader ranges, AnalyticsCalendar calendar)
{
    /// <summary>Holds the stamp that each day was last seen stored with, so that a pass need not read every roll-up.</summary>
    public const string LedgerKind = "ledger";
    private const string LedgerKey = "days";

    /// <summary>Brings every closed day and month up to date, or with <paramref name="only"/> builds those days again in any case.</summary>
    /// <returns>How many days were built.</returns>
    /// <exception cref="InvalidOperationException">A roll-up could not be stored.</exception>
    public async Task<int> RunAsync(Func<DateOnly, bool>? only, Action<string> progress, CancellationToken cancellation)
    {
        var stamps = await rollups.StampsAsync(new EventQuery(), cancellation);
        var ledger = await store.ReadDocumentsAsync(LedgerKind, KeyRange.Only(LedgerKey), cancellation) is [var stored]
            ? JsonSerializer.Deserialize<Dictionary<DateOnly, ulong>>(stored.Content)!
            : [];

        var due = ClosedDays(stamps).FindAll(day => only?.Invoke(day.Date) ?? ledger.GetValueOrDefault(day.Date) != stamps.Of(day));
        var built = 0;
        foreach (var (index, day) in due.Index())
        {
            if (only is not null || !await IsStoredAsync(day, stamps, cancellation))
            {
                progress($"Building {KeyRange.KeyOf(day.Date)} ({index + 1} of {due.Count})");
                await rollups.BuildAsync(day, stamps, isForced: only is not null, cancellation);
                built++;
            }

            ledger[day.Date] = await IsStoredAsync(day, stamps, cancellation)
                ? stamps.Of(day)
                : throw new InvalidOperationException($"The roll-up of {KeyRange.KeyOf(day.Date)} was not stored, or has changed meanwhile.");
        }

        foreach (var month in due.Select(day => day.Date.AddDays(1 - day.Date.Day)).Distinct())
        {
            if (ranges.Stretches(rollups.Windows(month, month.AddMonths(1).AddDays(-1))).ToList() is [var whole])
            {
                await DropIfForcedAsync(month, only is not null, cancellation);
                await ranges.MonthAsync(whole, await rollups.StampsAsync(whole, cancellation), cancellation);
            }
        }

        if (due.Count > 0)
        {
            await store.WriteDocumentAsync(LedgerKind, LedgerKey, JsonSerializer.SerializeToUtf8Bytes(ledger), cancellation);
        }

        return built;
    }

    /// <summary>Makes sure of the days that are about to be sealed. The ledger is not asked, since a mistake here is for good.</summary>
    /// <exception cref="InvalidOperationException">A roll-up could not be stored.</exception>
    public async Task SecureAsync(DateOnly before, Action<string> progress, CancellationToken cancellation)
    {
        await RunAsync(only: null, progress, cancellation);
        var stamps = await rollups.StampsAsync(new EventQuery(), cancellation);
        HashSet<DateOnly> outdated = [];
        foreach (var day in ClosedDays(stamps).Where(day => day.Date >= stamps.SealedBefore && day.Date < before))
        {
            if (!await IsStoredAsync(day, stamps, cancellation))
            {
                outdated.Add(day.Date);
            }
        }

        await RunAsync(outdated.Contains, progress, cancellation);
    }

    /// <summary>The closed days that have figures.</summary>
    private List<DayWindow> ClosedDays(RollupStamps stamps) => stamps.FirstChange is { } first
        ? rollups.Windows(calendar.DayOf(first - DayWindow.Margin), calendar.Today)
            .FindAll(day => rollups.IsClosed(day) && stamps.Of(day) != RollupStamps.Empty)
        : [];

    private Task DropIfForcedAsync(DateOnly month, bool isForced, CancellationToken cancellation) =>
        isForced ? store.DeleteDocumentsAsync(DayRollups.MonthKind, KeyRange.Days(month, month), cancellation) : Task.CompletedTask;

    private async Task<bool> IsStoredAsync(DayWindow day, RollupStamps stamps, CancellationToken cancellation)
    {
        var (key, stamp) = (KeyRange.KeyOf(day.Date), stamps.Of(day));
        return await rollups.ReadAsync(DayRollups.TableKind, key, stamp, cancellation) is not null
            && await rollups.ReadAsync(DayRollups.SummaryKind, key, day.Date < stamps.SealedBefore ? null : stamp, cancellation) is not null;
    }
}
