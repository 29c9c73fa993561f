namespace CookieConsent;

/// <summary>One game.</summary>
/// <param name="Game">The name that <c>Tracker.startPlay</c> was given.</param>
/// <param name="Plays">How often it was started.</param>
/// <param name="Finished">The plays that the game ended, and that were not left or started again.</param>
/// <param name="MedianDuration">The median milliseconds of the plays that have ended in any way.</param>
/// <param name="Levels">The values of <c>level</c> in its state, most played first.</param>
public sealed record PlayRow(string Game, long Plays, long Finished, double? MedianDuration, IReadOnlyList<PlayLevelRow> Levels);

/// <summary>One level of a game.</summary>
/// <param name="Level">The level.</param>
/// <param name="Plays">How often a play reached it.</param>
/// <param name="MedianDuration">The median milliseconds until the next level or the end of the play.</param>
public sealed record PlayLevelRow(string Level, long Plays, double? MedianDuration);
