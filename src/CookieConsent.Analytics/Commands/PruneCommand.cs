using CookieConsent.Analytics.Storage;
using CookieConsent.Analytics.Upkeep;

namespace CookieConsent.Analytics.Commands;

internal sealed class PruneCommand(IAnalyticsStore store, Pruner pruner) : ICommand
{
    public static CommandSyntax Syntax { get; } = new()
    {
        Name = "prune",
        Usage = "[--force]",
        Summary = "Deletes what is past its retention, once its totals are stored.",
        Flags = ["force"],
    };

    public async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        await context.OpenAsync(store, cancellation);
        if (context.Line.Has("force"))
        {
            var deleted = await store.RunLockedAsync(context.Progress, locked => pruner.PruneAsync(context.Progress, locked), cancellation);
            return context.Done($"Events deleted: {deleted}");
        }

        foreach (var kind in pruner.Expired())
        {
            var count = await store.CountAsync(kind.Query, cancellation);
            await context.Output.WriteLineAsync($"To delete, {kind.Kind} from before {KeyRange.KeyOf(kind.Before)}: {count}");
        }

        return context.Previewed(pruner.TotalsBefore is { } before ? $"To delete, all totals from before {KeyRange.KeyOf(before)}." : "Totals are kept.");
    }
}
