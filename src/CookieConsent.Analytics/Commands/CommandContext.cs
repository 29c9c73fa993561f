using CookieConsent.Analytics.Storage;
using Microsoft.Extensions.Hosting;

namespace CookieConsent.Analytics.Commands;

/// <summary>One run of a command: the app, the command line and the console.</summary>
internal sealed class CommandContext(IHost app, CommandLine line)
{
    public IHost App => app;

    public CommandLine Line => line;

    public TextWriter Output { get; } = Console.Out;

    /// <summary>Takes progress, so that the output holds only the result.</summary>
    public Action<string> Progress { get; } = Console.Error.WriteLine;

    /// <summary>Names the store, so that nobody works on the wrong one by mistake.</summary>
    public void ShowStore(IAnalyticsStore store) => Progress($"Store: {store.Description}");

    /// <summary>Names the store, and makes sure that it is there. Any other call to a store would make it.</summary>
    /// <exception cref="MissingStoreException">It is not there.</exception>
    public Task OpenAsync(IAnalyticsStore store, CancellationToken cancellation)
    {
        ShowStore(store);
        return MissingStoreException.ThrowUnlessExistsAsync(store, cancellation);
    }

    public ExitCode Done(string result)
    {
        Output.WriteLine(result);
        return ExitCode.Done;
    }

    public ExitCode Previewed(string preview) => Done($"{preview}{Environment.NewLine}Nothing was changed. Add --force to go ahead.");
}
