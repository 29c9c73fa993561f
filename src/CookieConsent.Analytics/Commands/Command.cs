namespace CookieConsent;

internal enum ExitCode
{
    Done,
    Failed,
    Usage,
}

/// <summary>The command line is wrong, and nothing has been done.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>One of the <c>analytics</c> commands. <see cref="CommandRunner"/> lists them.</summary>
internal abstract class Command
{
    public abstract string Name { get; }

    /// <summary>Its options as help shows them.</summary>
    public virtual string Usage => "";

    public abstract string Summary { get; }

    /// <summary>The names of the options that take a value.</summary>
    public virtual string[] Options => [];

    /// <summary>The names of the options that take none.</summary>
    public virtual string[] Flags => [];

    public abstract Task<ExitCode> RunAsync(CommandContext context, CancellationToken cancellation);
}
