using Microsoft.Extensions.Hosting;

namespace CookieConsent;

/// <summary>What a command works with.</summary>
internal sealed class CommandContext(IHost app, CommandLine line)
{
    public IHost App => app;

    public CommandLine Line => line;

    public TextWriter Output { get; } = Console.Out;

    /// <summary>Takes progress, so that the output holds only the result.</summary>
    public Action<string> Progress { get; } = Console.Error.WriteLine;

    public T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    /// <summary>Names the store, so that nobody works on another than they think.</summary>
    public IAnalyticsStore OpenStore()
    {
        var store = Get<IAnalyticsStore>();
        Progress($"Store: {store.Description}");
        return store;
    }

    public ExitCode Done(string result)
    {
        Output.WriteLine(result);
        return ExitCode.Done;
    }

    public ExitCode Previewed(string preview) => Done($"{preview}{Environment.NewLine}Nothing was changed. Add --force to go ahead.");
}
