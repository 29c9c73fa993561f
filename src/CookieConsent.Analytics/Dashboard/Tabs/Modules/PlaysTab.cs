using CookieConsent.Analytics.Dashboard.Parts;
using CookieConsent.Analytics.Dashboard.Requests;
using CookieConsent.Analytics.Reports.Modules;

namespace CookieConsent.Analytics.Dashboard.Tabs.Modules;

internal sealed class PlaysTab() : ModuleTab<PlayCounter, PlayRow>("plays", "Plays")
{
    public override string[] Exports => ["Plays", "Play levels"];

    protected override string Caption =>
        "Choose a game to see its levels. Time is the median. A play that was left or restarted is not finished.";

    protected override (string, Func<ModuleEvent, bool>)[] Lines =>
        [("Plays", found => found.Name == "start"), ("Finished", PlayCounter.IsFinish)];

    protected override Highlight[] Highlights(IReadOnlyList<PlayRow> rows) =>
    [
        new("Plays", Figures.Count(rows.Sum(row => row.Plays))),
        new("Finished", Figures.Rate(rows.Sum(row => row.Finished), rows.Sum(row => row.Plays))),
    ];

    protected override Panel[] PanelsOf(DashboardReport report, IReadOnlyList<PlayRow> rows)
    {
        PanelColumn[] columns = [new("Game"), new("Plays"), new("Finished"), new("Time")];
        var games = report.Table("games", "Games", columns, rows, row => row.Plays, (row, share) => new(
            row.Game, report.Links.With(("game", row.Game)), share,
            Figures.Count(row.Plays), Figures.Rate(row.Finished, row.Plays), Figures.Milliseconds(row.MedianDuration)));

        return rows.Count == 0
            ? [games with { IsWide = true }]
            : [games, Levels(report, rows.FirstOrDefault(row => row.Game == report.Parameters["game"]) ?? rows[0])];
    }

    private static Panel Levels(DashboardReport report, PlayRow game)
    {
        PanelColumn[] columns = [new("Level"), new("Plays"), new("Time")];
        var panel = report.Table("levels", $"Levels of {game.Game}", columns, game.Levels, level => level.Plays, (level, share) =>
            new(level.Level, null, share, Figures.Count(level.Plays), Figures.Milliseconds(level.MedianDuration)));
        return panel with { Empty = "This game names no level. Call Tracker.playState({ level: 2 }) when it changes." };
    }
}
