namespace CookieConsent;

internal sealed class ExportCommand : Command
{
    public override string Name => "export";

    public override string Usage => "--visitor ID | --user ID [--output FILE]";

    public override string Summary => "Writes one person's events as JSON, to a new file or to standard output.";

    public override string[] Options => ["visitor", "user", "output"];

    public override async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        var (subject, data) = (context.Line.Subject(), context.Get<AnalyticsData>());
        context.OpenStore();
        if (context.Line.Text("output") is not { } path)
        {
            await using var output = Console.OpenStandardOutput();
            await data.ExportAsync(subject, output, cancellation);
            return context.Done("");
        }

        var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        try
        {
            await using (file)
            {
                await data.ExportAsync(subject, file, cancellation);
            }
        }
        catch
        {
            // Half an export must not be handed over as the whole.
            File.Delete(path);
            throw;
        }

        return context.Done($"Exported to {Path.GetFullPath(path)}");
    }
}
