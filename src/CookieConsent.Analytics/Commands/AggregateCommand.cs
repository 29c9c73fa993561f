namespace CookieConsent;

internal sealed class AggregateCommand : Command
{
    public override string Name => "aggregate";

    public override string Usage => "[--date YYYY-MM-DD] [--rebuild]";

    public override string Summary => "Builds the roll-ups that are due, or builds one day or all days again.";

    public override string[] Options => ["date"];

    public override string[] Flags => ["rebuild"];

    public override async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        Func<DateOnly, bool>? only = context.Line.Has("rebuild") ? _ => true : null;
        if (context.Line.Date("date") is { } date)
        {
            only = context.Get<DayRollups>().IsClosed(DayWindow.Of(context.Get<SiteCalendar>(), date))
                ? day => day == date
                : throw new UsageException($"{KeyRange.KeyOf(date)} is still open. A day is rolled up three hours after its end.");
        }

        await using var held = await context.OpenStore().WaitForLockAsync(context.Progress, cancellation);
        return context.Done($"Days built: {await context.Get<Aggregator>().RunAsync(only, context.Progress, cancellation)}");
    }
}
