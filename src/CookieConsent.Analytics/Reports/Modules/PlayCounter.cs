using CookieConsent.Analytics.Events;

namespace CookieConsent.Analytics.Reports.Modules;

internal sealed class PlayCounter() : ModuleCounter<PlayRow>(EventTypes.Play)
{
    private readonly BoundedGroups<Game> _games = new(200);

    /// <summary>Where each play of the present session stands, by its id. A play whose start was not seen has no time.</summary>
    private readonly Dictionary<string, (string? Level, long? Since)> _running = [];
    private (ulong, long)? _session;

    public static bool IsFinish(ModuleEvent found) => found.Name == "end" && found.Text("reason") is not ("left" or "restarted");

    public override void Add(ModuleEvent found)
    {
        if (found.Text("game") is not { } name)
        {
            return;
        }

        var game = _games.For(name);
        game.Plays += found.Name == "start" ? 1 : 0;
        game.Finished += IsFinish(found) ? 1 : 0;
        game.Durations.Add(found.Name == "end" ? found.Number("duration") : null);
        FollowLevel(game, found);
    }

    public override IReadOnlyList<PlayRow> Rows() => [.. _games.LargestFirst(game => game.Plays).Select(game => Row(game.Key, game.Value))];

    private static PlayRow Row(string name, Game game)
    {
        var levels = game.Levels.LargestFirst(level => level.Plays)
            .Select(level => new PlayLevelRow(level.Key, level.Value.Plays, level.Value.Durations.Percentile(0.5)));
        return new PlayRow(name, game.Plays, game.Finished, game.Durations.Percentile(0.5), [.. levels]);
    }

    private void FollowLevel(Game game, ModuleEvent found)
    {
        if (_session != found.Session)
        {
            _running.Clear();
            _session = found.Session;
        }

        var (id, level) = (found.Text("playId") ?? "", found.Scalar("gameState", "level"));
        var play = found.Name == "start" ? (null, null) : _running.GetValueOrDefault(id, (level, null));
        if (level != play.Level)
        {
            Leave(game, play, found.Instant);
            play = (level, found.Instant);
            if (level is not null)
            {
                game.Levels.For(level).Plays++;
            }
        }

        _running[id] = play;
        if (found.Name == "end")
        {
            Leave(game, play, found.Instant);
            _running.Remove(id);
        }
    }

    private static void Leave(Game game, (string? Level, long? Since) play, long instant)
    {
        if (play is ({ } level, { } since))
        {
            game.Levels.For(level).Durations.Add(instant - since);
        }
    }

    private sealed class Game
    {
        public long Plays;
        public long Finished;

        public Distribution Durations { get; } = new();

        public BoundedGroups<Level> Levels { get; } = new(500);
    }

    private sealed class Level
    {
        public long Plays;

        public Distribution Durations { get; } = new();
    }
}
