using CookieConsent.Analytics.Settings;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Problems;

/// <summary>Something that can go wrong, and for how long it is told. To add one, list it here and raise it on the board.</summary>
/// <param name="Name">Its name in the store and in the health check's data. A released name never changes.</param>
/// <param name="Title">What is wrong, as a short sentence.</param>
/// <param name="Started">The log's event when it begins.</param>
internal sealed record ProblemKind(string Name, string Title, EventId Started)
{
    public static ProblemKind StoreDown { get; } = new("store-down", "The analytics store cannot be written.", new(100, "StoreDown"))
    {
        LogCategory = AnalyticsLogCategories.BatchWriter,
        Ended = new(101, "StoreRecovered"),
    };

    public static ProblemKind EventsDropped { get; } = new("events-dropped", "Analytics events were lost.", new(102, "QueueOverflowed"))
    {
        LogCategory = AnalyticsLogCategories.BatchWriter,
        Level = LogLevel.Warning,
        Lasts = TimeSpan.FromMinutes(5),
        Remembered = TimeSpan.FromDays(1),
    };

    public static ProblemKind StoreDamaged { get; } = new("store-damaged", "The analytics database is damaged.", new(150, "StoreDamaged"));

    public static ProblemKind StoreReplaced { get; } =
        new("store-replaced", "The analytics database was deleted or replaced.", new(151, "StoreReplaced"))
        {
            Lasts = TimeSpan.FromHours(1),
            Remembered = TimeSpan.FromDays(1),
        };

    public static ProblemKind StoreMissing { get; } = new("store-missing", "A command found no store.", new(152, "StoreMissing"));

    public static ProblemKind UnsafeFolder { get; } =
        new("unsafe-folder", "The analytics file is not in a safe place.", new(153, "UnsafeFolder"))
        {
            Level = LogLevel.Warning,
            Lasts = TimeSpan.FromDays(1),
            IsAdvice = true,
        };

    public static ProblemKind Proxy { get; } = new("proxy", "Visitors share the address of a proxy.", new(154, "ProxyNotForwarded"))
    {
        Level = LogLevel.Warning,
        Lasts = TimeSpan.FromDays(1),
    };

    public string LogCategory { get; init; } = AnalyticsLogCategories.Problems;

    public LogLevel Level { get; init; } = LogLevel.Error;

    public EventId Ended { get; init; } = new(159, "ProblemEnded");

    /// <summary>How long it goes on after its last sign. With none, it goes on until it is ended.</summary>
    public TimeSpan? Lasts { get; init; }

    /// <summary>For a loss: how long after its last sign it is still mentioned, although it has ended.</summary>
    public TimeSpan Remembered { get; init; }

    /// <summary>Whether it is only a risk, which fails neither the health check nor <c>analytics check</c>.</summary>
    public bool IsAdvice { get; init; }

    /// <summary>Only what ends by itself goes into the store. The process that could end anything else may be gone.</summary>
    public bool IsShared => Lasts is not null;
}
