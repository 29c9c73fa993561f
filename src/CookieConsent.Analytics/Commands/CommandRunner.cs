using CookieConsent.Analytics.Problems;
using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Storage;
using CookieConsent.Http;
using CookieConsent.Sites;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace CookieConsent.Analytics.Commands;

/// <summary>Finds the command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandRunner
{
    private static readonly Entry[] Commands =
    [
        Entry.Of<CheckCommand>(),
        Entry.Of<AggregateCommand>(),
        Entry.Of<AnonymizeCommand>(),
        Entry.Of<PruneCommand>(),
        Entry.Of<EraseCommand>(),
        Entry.Of<ExportCommand>(),
        Entry.Of<CopyCommand>(),
    ];

    /// <summary>Takes the arguments that follow <c>analytics</c>.</summary>
    public static async Task<ExitCode> RunAsync(IHost app, string[] args, CancellationToken cancellation)
    {
        if (args is [] || Is(args[0], "help") || args.Any(arg => Is(arg, "--help") || Is(arg, "-h")))
        {
            WriteHelp();
            return ExitCode.Done;
        }

        try
        {
            var command = Array.Find(Commands, known => Is(args[0], known.Syntax.Name))
                ?? throw new UsageException($"There is no command '{args[0].Split('=')[0]}'.");
            var context = new CommandContext(app, new CommandLine(command.Syntax, args[1..]));

            // This builds the registry, so that no command acts on bad settings.
            AnalyticsMarker.EnsureRegistered(app.Services);
            app.Services.GetConsentService<SiteStore>();
            var handler = (ICommand)ActivatorUtilities.CreateInstance(app.Services, command.Type);
            return await handler.RunAsync(context, cancellation);
        }
        catch (UsageException exception)
        {
            await Console.Error.WriteLineAsync($"{exception.Message} See 'analytics help'.");
            return ExitCode.Usage;
        }
        catch (Exception exception)
        {
            if (exception is MissingStoreException)
            {
                // Nobody reads the console of a scheduled command.
                app.Services.GetRequiredService<ProblemBoard>().Raise(ProblemKind.StoreMissing, exception.Message);
            }

            await Console.Error.WriteLineAsync(cancellation.IsCancellationRequested ? "Cancelled. Run it again to finish." : $"Failed: {exception.Message}");
            return ExitCode.Failed;
        }
    }

    private static bool Is(string arg, string name) => arg.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static void WriteHelp()
    {
        Console.WriteLine("Usage: analytics COMMAND [host options] [options]");
        Console.WriteLine();
        foreach (var command in Commands.Select(entry => entry.Syntax))
        {
            Console.WriteLine($"  {command.Name} {command.Usage}".TrimEnd());
            Console.WriteLine($"      {command.Summary}");
        }

        Console.WriteLine();
        Console.WriteLine("Without --force, a command that destroys data only shows what it would do.");
        Console.WriteLine("Host options are those such as --environment NAME and --Section:Setting=VALUE.");
        Console.WriteLine("Exit codes: 0 done, 1 failed, 2 wrong usage.");
    }

    private sealed record Entry(CommandSyntax Syntax, Type Type)
    {
        public static Entry Of<TCommand>()
            where TCommand : ICommand => new(TCommand.Syntax, typeof(TCommand));
    }
}
