using Microsoft.Extensions.Options;

namespace CookieConsent;

internal sealed class AnonymizeCommand : Command
{
    public override string Name => "anonymize";

    public override string Usage => "[--days N] [--force]";

    public override string Summary => "Clears addresses and user agents that are older than N days, by default Retention:ClientDetailDays.";

    public override string[] Options => ["days"];

    public override string[] Flags => ["force"];

    public override async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        var setting = context.Get<IOptions<AnalyticsOptions>>().Value.Retention.ClientDetailDays;
        var days = context.Line.Number("days", max: 36_500)
            ?? (setting > 0 ? setting : throw new UsageException("Retention:ClientDetailDays keeps them for good, so --days is needed."));
        var query = context.Get<Pruner>().ClientDetailsOlderThan(days);
        var store = context.OpenStore();
        if (!context.Line.Has("force"))
        {
            return context.Previewed($"Events older than {days} days to anonymize: {await store.CountAsync(query, cancellation)}");
        }

        await using var held = await store.WaitForLockAsync(context.Progress, cancellation);
        context.Progress($"Anonymizing events older than {days} days");
        return context.Done($"Events anonymized: {await store.AnonymizeAsync(query, cancellation)}");
    }
}
