using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Problems;

/// <summary>The disk that fills up under the store often holds the log too, and a log that throws must not end the writer's thread.</summary>
internal sealed class UnfailingLogger(ILogger inner) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => inner.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        try
        {
            inner.Log(logLevel, eventId, state, exception, formatter);
        }
        catch (Exception failure)
        {
            Debug.WriteLine(failure);
        }
    }
}
