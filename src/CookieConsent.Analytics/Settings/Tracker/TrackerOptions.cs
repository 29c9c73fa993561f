using System.Text.Json;
using CookieConsent.Analytics.Events;

namespace CookieConsent;

/// <summary>Settings of the browser tracker.</summary>
public sealed class TrackerOptions
{
    /// <summary>The modules that are switched on. None by default.</summary>
    public TrackerModules Modules { get; set; }

    /// <summary>Settings of the Elements module. By default it records no navigation events.</summary>
    public TrackerElementsOptions Elements { get; } = new();

    /// <summary>Settings of the Channels module. By default events go to our server alone.</summary>
    public TrackerChannelsOptions Channels { get; } = new();

    /// <summary>The share of visitors, from 0 to 1, from whom the events of modules are kept. The default is 1.</summary>
    /// <remarks>Page views, clicks, custom events and conversions are always kept, because rates and funnels are made of them.</remarks>
    public double SampleRate { get; set; } = 1;

    /// <summary>This many events are sent without waiting. The default is 20, the most is 100.</summary>
    public int BatchSize { get; set; } = 20;

    /// <summary>How long fewer events wait before they are sent. The default is 2 seconds.</summary>
    public TimeSpan FlushInterval { get; set; } = TimeSpan.FromSeconds(2);

    /// <summary>The most events that a browser keeps while it cannot send. Past it minor ones go. The default is 500.</summary>
    public int MaxQueue { get; set; } = 500;

    /// <summary>Events that are described as data. None by default.</summary>
    public DefinitionOptions Definitions { get; } = new();

    /// <summary>Settings of the Intents module.</summary>
    public IntentOptions Intents { get; } = new();

    /// <summary>Settings of the Forms module.</summary>
    public FormInteractionOptions Forms { get; } = new();

    /// <summary>Settings of the Play module.</summary>
    public PlayOptions Play { get; } = new();

    /// <summary>Settings of the Debug module.</summary>
    public TrackerDebugOptions Debug { get; } = new();

    /// <summary>Settings of <see cref="TrackerModules.Errors"/>.</summary>
    public TrackerErrorOptions Errors { get; } = new();

    /// <summary>A property that is named for a module holds its options, which its script is given as JSON.</summary>
    internal Dictionary<string, object> ModuleSettings => typeof(TrackerOptions).GetProperties()
        .Where(property => Enum.TryParse<TrackerModules>(property.Name, out _))
        .ToDictionary(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name), property => property.GetValue(this)!);

    internal IEnumerable<string> Validate()
    {
        if ((Modules & ~Enum.GetValues<TrackerModules>().Aggregate((all, module) => all | module)) != 0)
        {
            yield return $"Modules is '{Modules}', but must be a list of {string.Join(", ", Enum.GetNames<TrackerModules>())}.";
        }

        foreach (var error in Definitions.Validate(Modules).Concat(Intents.Validate()).Concat(Forms.Validate())
            .Concat(Play.Validate()).Concat(Elements.Validate()))
        {
            yield return error;
        }

        foreach (var origin in Errors.ScriptOrigins.Where(origin => !TrackerErrorOptions.IsOrigin(origin)))
        {
            yield return $"Errors:ScriptOrigins holds '{origin}', but an origin looks like https://cdn.example.com, in lower case and with no path.";
        }

        if (SampleRate is not (>= 0 and <= 1))
        {
            yield return $"SampleRate is {SampleRate}, but must be from 0 to 1.";
        }

        if (BatchSize is < 1 or > EventLimits.EventsInBatch)
        {
            yield return $"BatchSize is {BatchSize}, but must be from 1 to {EventLimits.EventsInBatch}.";
        }

        if (FlushInterval <= TimeSpan.Zero || FlushInterval > TimeSpan.FromMinutes(10))
        {
            yield return $"FlushInterval is {FlushInterval}, but must be above zero and at most 10 minutes. Write 2 seconds as 00:00:02.";
        }

        if (MaxQueue is < 1 or > 5000)
        {
            yield return $"MaxQueue is {MaxQueue}, but must be from 1 to 5000.";
        }
    }
}
