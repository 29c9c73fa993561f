using CookieConsent.Analytics.Rollups;
using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Storage;
using CookieConsent.Analytics.Upkeep;

namespace CookieConsent.Analytics.Commands;

internal sealed class AggregateCommand(IAnalyticsStore store, DayRollups rollups, AnalyticsCalendar calendar, Aggregator aggregator)
    : ICommand
{
    public static CommandSyntax Syntax { get; } = new()
    {
        Name = "aggregate",
        Usage = "[--date YYYY-MM-DD] [--rebuild]",
        Summary = "Builds the roll-ups that are due, or builds one day or all days again.",
        Options = ["date"],
        Flags = ["rebuild"],
    };

    public async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        Func<DateOnly, bool>? only = context.Line.Has("rebuild") ? _ => true : null;
        if (context.Line.Date("date") is { } date)
        {
            only = rollups.IsClosed(DayWindow.Of(calendar, date))
                ? day => day == date
                : throw new UsageException($"{KeyRange.KeyOf(date)} is still open. A day is rolled up three hours after its end.");
        }

        await context.OpenAsync(store, cancellation);
        var built = await store.RunLockedAsync(
            context.Progress, locked => aggregator.RunAsync(only, context.Progress, locked), cancellation);
        return context.Done($"Days built: {built}");
    }
}
