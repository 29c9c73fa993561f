using System.Runtime.InteropServices;

namespace CookieConsent;

/// <summary>Finds the raw events behind a table's rows. Tables hold no ids, which would not compress, so it goes by content.</summary>
internal sealed class EventMatcher
{
    private readonly Dictionary<ulong, (string? Session, int Count)> _wanted = [];

    public void Add(DayTable table, in SessionRow run, in EventRow row, string? session)
    {
        var name = row.Kind == EventKind.ErrorPage ? null : table.Text(row.Name);
        var key = KeyOf(run.VisitorHash, table.Day.Start + row.Offset, row.Kind, table.Text(row.Type), name, table.Text(row.Path), table.Text(row.Host));
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_wanted, key, out _);
        entry = (session, entry.Count + 1);
    }

    /// <summary>Whether a row stands for this event. If so, the event gets its session's id, and that row is used up.</summary>
    public bool Claim(AnalyticsEvent raw)
    {
        var kind = EventKinds.Of(raw);
        var key = KeyOf(StableHash.Of(raw.Visitor), raw.Instant, kind, raw.Type, kind == EventKind.ErrorPage ? null : raw.Name, raw.Path, raw.Host);
        if (!_wanted.TryGetValue(key, out var entry) || entry.Count == 0)
        {
            return false;
        }

        _wanted[key] = entry with { Count = entry.Count - 1 };
        raw.Session = entry.Session;
        return true;
    }

    private static ulong KeyOf(ulong visitor, long instant, EventKind kind, params ReadOnlySpan<string?> texts)
    {
        var key = visitor + ((ulong)instant * 8) + (ulong)kind;
        foreach (var text in texts)
        {
            key = StableHash.Of(text == ReportRow.None ? null : text, StableHash.Of([], key));
        }

        return key;
    }
}
