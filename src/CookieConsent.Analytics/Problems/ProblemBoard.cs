using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Problems;

/// <summary>
/// The problems that this process has seen. Each is logged once when it begins, and once when it ends.
/// It never touches the store, so any thread may call it.
/// </summary>
internal sealed class ProblemBoard(IHostEnvironment environment, TimeProvider time, ILoggerFactory loggers)
{
    private readonly Lock _changing = new();
    private readonly Dictionary<ProblemKind, (AnalyticsProblem Problem, bool IsOver)> _seen = [];
    private readonly HashSet<ProblemKind> _ruledOut = [];
    private readonly Channel<bool> _news = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    public string App => environment.ApplicationName;

    /// <summary>Has an item when there is something new to share.</summary>
    public ChannelReader<bool> News => _news.Reader;

    /// <summary>Notes a sign of a problem. The text says where it is and what to do, and the cause goes only to the log.</summary>
    public void Raise(ProblemKind kind, string text, Exception? cause = null)
    {
        var now = time.GetUtcNow();
        bool begins;
        lock (_changing)
        {
            begins = !_seen.TryGetValue(kind, out var last) || last.Problem.EndsAt <= now;

            // Most signs change nothing, so that a lasting problem is not written to the store again and again.
            if (!begins && last.Problem.Text == text && (kind.Lasts is null || now - last.Problem.SeenAt < kind.Lasts / 24))
            {
                return;
            }

            var end = now + kind.Lasts ?? DateTimeOffset.MaxValue;
            var forgotten = kind.Remembered > TimeSpan.Zero ? now + kind.Remembered : end;
            _seen[kind] = (new(kind.Name, App, kind.Title, text, kind.IsAdvice, now, end, forgotten), IsOver: false);
            _ruledOut.Remove(kind);
        }

        _news.Writer.TryWrite(true);
        if (begins)
        {
            Log(kind, kind.Level, kind.Started, cause, $"{kind.Title} {text}");
        }
    }

    /// <summary>Ends a problem that this process has raised. A loss is still mentioned for a while.</summary>
    public void End(ProblemKind kind)
    {
        var now = time.GetUtcNow();
        AnalyticsProblem problem;
        lock (_changing)
        {
            if (!_seen.TryGetValue(kind, out var last) || last.IsOver)
            {
                return;
            }

            problem = last.Problem with
            {
                EndsAt = last.Problem.EndsAt < now ? last.Problem.EndsAt : now,
                ForgottenAt = last.Problem.SeenAt + kind.Remembered,
            };
            _seen[kind] = (problem, IsOver: true);
        }

        _news.Writer.TryWrite(true);
        Log(kind, LogLevel.Information, kind.Ended, cause: null, $"This problem has ended: {problem.Title} {problem.Text}");
    }

    /// <summary>
    /// For proof that this app does not have the problem. It also ends what an earlier run of the app has left in the store.
    /// </summary>
    public void RuleOut(ProblemKind kind)
    {
        End(kind);
        lock (_changing)
        {
            if (_ruledOut.Add(kind))
            {
                _news.Writer.TryWrite(true);
            }
        }
    }

    /// <summary>Ends what has given no sign for long enough.</summary>
    public void EndExpired()
    {
        lock (_changing)
        {
            foreach (var kind in _seen.Keys.Where(kind => !IsActive(kind)).ToList())
            {
                End(kind);
            }
        }
    }

    public bool IsActive(ProblemKind kind) => Find(kind)?.EndsAt > time.GetUtcNow();

    public bool IsRemembered(ProblemKind kind) => Find(kind)?.ForgottenAt > time.GetUtcNow();

    /// <summary>All that has been raised, ended or not, and the names of the kinds that are ruled out.</summary>
    public (List<(ProblemKind Kind, AnalyticsProblem Problem)> Seen, List<string> RuledOut) Read()
    {
        lock (_changing)
        {
            return ([.. _seen.Select(pair => (pair.Key, pair.Value.Problem))], [.. _ruledOut.Select(kind => kind.Name)]);
        }
    }

    private AnalyticsProblem? Find(ProblemKind kind)
    {
        lock (_changing)
        {
            return _seen.GetValueOrDefault(kind).Problem;
        }
    }

    private void Log(ProblemKind kind, LogLevel level, EventId id, Exception? cause, string message) =>
        new UnfailingLogger(loggers.CreateLogger(kind.LogCategory)).Log(level, id, message, cause, (text, _) => text);
}
