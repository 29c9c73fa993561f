using System.Text.Json;

namespace CookieConsent.Benchmarks;

/// <summary>A user agent and what its list calls it.</summary>
internal sealed record Sample(string Agent, string Label);

/// <summary>Reads the public lists. Their YAML keeps one value to a line, so it needs no full parser.</summary>
internal static class AgentLists
{
    public static List<Sample> Isbot(string path)
    {
        List<Sample> samples = [];
        var label = "";
        foreach (var line in File.ReadLines(path))
        {
            if (line.StartsWith("  - ", StringComparison.Ordinal))
            {
                samples.Add(new Sample(Unquote(line[4..]), label));
            }
            else if (line is [not (' ' or '#'), ..])
            {
                label = line.TrimEnd(':');
            }
        }

        return samples;
    }

    public static List<Sample> CrawlerUserAgents(string path)
    {
        using var list = JsonDocument.Parse(File.ReadAllText(path));
        return
        [
            .. list.RootElement.EnumerateArray()
                .SelectMany(crawler => crawler.GetProperty("instances").EnumerateArray())
                .Select(agent => new Sample(agent.GetString()!, "crawler")),
        ];
    }

    public static List<Sample> UapCore(string path)
    {
        List<Sample> samples = [];
        var agent = "";
        foreach (var line in File.ReadLines(path))
        {
            switch (line.TrimStart(' ', '-').Split(':', 2))
            {
                case ["user_agent_string", var value]:
                    agent = Unquote(value);
                    break;
                case ["family", var value]:
                    samples.Add(new Sample(agent, Unquote(value)));
                    break;
            }
        }

        return samples;
    }

    private static string Unquote(string value) => value.Trim() switch
    {
        ['\'', .. var text, '\''] => text.Replace("''", "'", StringComparison.Ordinal),
        ['"', .. var text, '"'] => text.Replace("\\\"", "\"", StringComparison.Ordinal),
        var text => text,
    };
}
