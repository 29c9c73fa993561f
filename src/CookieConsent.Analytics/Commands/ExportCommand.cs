using CookieConsent.Analytics.Storage;

namespace CookieConsent.Analytics.Commands;

internal sealed class ExportCommand(IAnalyticsStore store, AnalyticsData data) : ICommand
{
    public static CommandSyntax Syntax { get; } = new()
    {
        Name = "export",
        Usage = "--visitor ID | --user ID [--output FILE]",
        Summary = "Writes one person's events as JSON, to a new file or to standard output.",
        Options = ["visitor", "user", "output"],
    };

    public async Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation)
    {
        var subject = context.Line.Subject();
        await context.OpenAsync(store, cancellation);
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
