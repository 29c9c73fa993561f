using CookieConsent.Analytics.Events;

namespace CookieConsent.Analytics.Rollups;

/// <summary>
/// Cuts a stream of events, ordered by visitor, into runs. A run is a session with the passive events that
/// followed its activity, or else a few events that belong to no session.
/// </summary>
internal sealed class Sessionizer(long timeout, Action<List<AnalyticsEvent>> onRun)
{
    /// <summary>No person makes this many. It bounds the memory that a flood from one visitor can take.</summary>
    private const int MaxRunLength = 20_000;

    private readonly List<AnalyticsEvent> _run = [];
    private AnalyticsEvent? _lastActivity;

    public void Add(AnalyticsEvent next)
    {
        var isSameVisitor = _run.Count > 0 && _run[0].Visitor == next.Visitor;
        if (next.Type == EventTypes.Retraction)
        {
            if (isSameVisitor && _run.FindLastIndex(view => view.Type == EventTypes.PageView && view.Path == next.Path) is >= 0 and var index)
            {
                // The view may have begun the session or held it together, so what followed it is cut again.
                var later = _run[(index + 1)..];
                _run.RemoveRange(index, later.Count + 1);
                _lastActivity = _run.FindLast(EventKinds.IsActivity);
                later.ForEach(Add);
            }

            return;
        }

        if (!isSameVisitor || !Continues(next))
        {
            Finish();
        }

        _run.Add(next);
        _lastActivity = EventKinds.IsActivity(next) ? next : _lastActivity;
    }

    public void Finish()
    {
        if (_run.Count > 0)
        {
            onRun(_run);
        }

        _run.Clear();
        _lastActivity = null;
    }

    private bool Continues(AnalyticsEvent next) =>
        _lastActivity is { } last && next.Instant - last.Instant <= timeout && next.Session == last.Session && _run.Count < MaxRunLength;
}
