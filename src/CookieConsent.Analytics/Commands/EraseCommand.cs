using CookieConsent.Analytics.Storage;

namespace CookieConsent.Analytics.Commands;

internal sealed class EraseCommand(IAnalyticsStore store, AnalyticsData data) : ICommand
{
    public static CommandSyntax Syntax { get; } = new()
    {
        Name = "erase",
        Usage = "--visitor ID | --user ID [--force]",
        Summary = "Deletes one person's events.",
        Options = ["visitor", "user"],
        Flags = ["force"],
    };

    public async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        var subject = context.Line.Subject();
        await context.OpenAsync(store, cancellation);
        return context.Line.Has("force")
            ? context.Done($"Events erased: {await data.EraseAsync(subject, context.Progress, cancellation)}")
            : context.Previewed($"Events to erase: {await data.ReadAsync(subject, cancellation).LongCountAsync(cancellation)}");
    }
}
