namespace CookieConsent.Analytics.Problems;

/// <summary>A problem at one moment, in the words that the health check, the command and the dashboard all use.</summary>
/// <param name="Kind">The name of its <see cref="ProblemKind"/>.</param>
/// <param name="Title">What is wrong.</param>
/// <param name="Text">The details, and what to do.</param>
/// <param name="IsFailure">Whether it goes on, and is more than a risk.</param>
/// <param name="IsOwn">Whether this app saw it, and not another one that shares the store.</param>
internal sealed record ProblemNotice(string Kind, string Title, string Text, bool IsFailure, bool IsOwn)
{
    public static ProblemNotice Of(AnalyticsProblem problem, string app, DateTimeOffset now)
    {
        var (isOver, isOwn) = (problem.EndsAt <= now, problem.App == app);
        var when = isOver ? FormattableString.Invariant($" This happened on {problem.SeenAt.UtcDateTime:d MMM 'at' HH:mm} UTC.") : "";
        var where = isOwn ? "" : $" It was seen by the app {problem.App}.";
        return new(problem.Kind, problem.Title, problem.Text + when + where, !isOver && !problem.IsAdvice, isOwn);
    }

    public override string ToString() => $"{Title} {Text}";
}
