using CookieConsent.ViewCounts.Storage;

namespace CookieConsent.ViewCounts.Recording;

/// <summary>The queue's contents. Each entity type has a list of its own, since its tables can fail while the others work.</summary>
internal sealed class WaitingViews(int capacity)
{
    private readonly Dictionary<ViewTables, List<PendingView>> _lists = [];
    private readonly HashSet<ViewTables> _failing = [];
    private readonly Lock _lock = new();
    private long _overflow;

    public int Count
    {
        get
        {
            lock (_lock)
            {
                return _lists.Values.Sum(list => list.Count);
            }
        }
    }

    public bool IsFailing(ViewTables tables)
    {
        lock (_lock)
        {
            return _failing.Contains(tables);
        }
    }

    /// <returns>Whether that is a change.</returns>
    public bool SetFailing(ViewTables tables, bool isFailing)
    {
        lock (_lock)
        {
            return isFailing ? _failing.Add(tables) : _failing.Remove(tables);
        }
    }

    /// <summary>When the queue is full, a type whose tables work takes its room from one whose tables fail.</summary>
    public bool Add(PendingView view)
    {
        lock (_lock)
        {
            if (Count >= capacity)
            {
                _overflow++;
                var stuck = _failing.Select(ListOf).MaxBy(list => list.Count);
                if (_failing.Contains(view.Tables) || stuck is not { Count: > 0 })
                {
                    return false;
                }

                stuck.RemoveAt(stuck.Count - 1);
            }

            ListOf(view.Tables).Add(view);
            return true;
        }
    }

    public void Anonymize(string visitor)
    {
        lock (_lock)
        {
            foreach (var view in _lists.Values.SelectMany(list => list).Where(view => view.Visitor == visitor))
            {
                (view.Visitor, view.IpAddress) = (null, null);
            }
        }
    }

    /// <summary>The types that have views waiting or are failing, with the failing ones last.</summary>
    public List<ViewTables> Types()
    {
        lock (_lock)
        {
            return [.. _lists.Keys.Where(tables => _lists[tables].Count > 0).Except(_failing), .. _failing];
        }
    }

    /// <summary>A copy. A view stays in here until it is done.</summary>
    public List<PendingView> Of(ViewTables tables)
    {
        lock (_lock)
        {
            return [.. ListOf(tables)];
        }
    }

    public void RemoveDone(ViewTables tables)
    {
        lock (_lock)
        {
            ListOf(tables).RemoveAll(view => view.IsDone);
        }
    }

    /// <summary>How many views found no room since the last call.</summary>
    public long TakeOverflow()
    {
        lock (_lock)
        {
            (var overflow, _overflow) = (_overflow, 0);
            return overflow;
        }
    }

    private List<PendingView> ListOf(ViewTables tables) => _lists.TryGetValue(tables, out var list) ? list : _lists[tables] = [];
}
