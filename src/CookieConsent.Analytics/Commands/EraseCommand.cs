namespace CookieConsent;

internal sealed class EraseCommand : Command
{
    public override string Name => "erase";

    public override string Usage => "--visitor ID | --user ID [--force]";

    public override string Summary => "Deletes one person's events.";

    public override string[] Options => ["visitor", "user"];

    public override string[] Flags => ["force"];

    public override async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        var (subject, data) = (context.Line.Subject(), context.Get<AnalyticsData>());
        context.OpenStore();
        return context.Line.Has("force")
            ? context.Done($"Events erased: {await data.EraseAsync(subject, context.Progress, cancellation)}")
            : context.Previewed($"Events to erase: {await data.ReadAsync(subject, cancellation).LongCountAsync(cancellation)}");
    }
}
