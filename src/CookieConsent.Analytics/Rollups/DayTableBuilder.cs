using CookieConsent.Analytics.Sources;

namespace CookieConsent.Analytics.Rollups;

/// <summary>Turns a day's runs into tables of a bounded size.</summary>
internal sealed class DayTableBuilder(DayWindow day, SiteIndex sites, Action<byte[]> onTable)
{
    private const int MaxEvents = 200_000;
    private const int MaxTextLength = 8 * 1024 * 1024;

    private readonly List<SessionRow> _sessions = [];
    private readonly List<EventRow> _events = [];
    private readonly OrderedDictionary<string, int> _texts = [];
    private readonly Dictionary<string, string> _routes = [];
    private int _textLength;
    private (string? Visitor, long Start, int Twin) _previous;

    public void Add(List<AnalyticsEvent> run)
    {
        // Counted before any run is left out, so that both days of a session across midnight give it the same id.
        var twin = _previous.Visitor == run[0].Visitor && _previous.Start == run[0].Instant ? _previous.Twin + 1 : 0;
        _previous = (run[0].Visitor, run[0].Instant, twin);
        if (!run.Exists(IsInDay))
        {
            return;
        }

        var session = Describe(run);
        session.Twin = twin;
        _routes.Clear();
        foreach (var source in run)
        {
            var row = ToRow(source);
            _events.Add(row);
            if (EventKinds.IsActivity(source))
            {
                Count(ref session, row, IsInDay(source));
            }
        }

        _sessions.Add(session);
        if (_events.Count >= MaxEvents || _textLength >= MaxTextLength)
        {
            Finish();
        }
    }

    public void Finish()
    {
        if (_sessions.Count > 0)
        {
            onTable(DayTable.Serialize(_sessions, _events, _texts.Keys));
        }

        _sessions.Clear();
        _events.Clear();
        _texts.Clear();
        _textLength = 0;
    }

    private static void Count(ref SessionRow session, in EventRow row, bool isInDay)
    {
        session.IsSession |= isInDay;
        session.End = row.Offset;
        if (row.Kind != EventKind.PageView)
        {
            session.Interactions++;
            return;
        }

        if (session.PageViews++ == 0)
        {
            session.Texts[(int)ReportDimension.EntryPage] = row.Path;
        }

        session.Texts[(int)ReportDimension.ExitPage] = row.Path;
    }

    private bool IsInDay(AnalyticsEvent source) => source.Instant >= day.Start && source.Instant < day.End;

    private SessionRow Describe(List<AnalyticsEvent> run)
    {
        var first = run[0];
        var landing = run.Find(view => EventKinds.Of(view) == EventKind.PageView) ?? first;
        var offset = (int)(first.Instant - day.Start);
        var session = new SessionRow
        {
            VisitorHash = StableHash.Of(first.Visitor),
            Visitor = Number(first.Visitor),
            IsAnonymous = first.IsAnonymous,
            FirstEvent = _events.Count,
            EventCount = run.Count,
            Start = offset,
            End = offset,
        };

        // A session that starts from one of our own pages is a visitor who left the tab open.
        var isInternal = landing.Source == SourceNames.Internal;
        var referrer = isInternal || landing.Referrer is null ? null : sites.RowOf(landing.Referrer.Split('/', 2)[0]);
        session.Texts[(int)ReportDimension.Source] = Number(isInternal ? SourceNames.Direct : landing.Source);
        session.Texts[(int)ReportDimension.Referrer] = Number(referrer);
        session.Texts[(int)ReportDimension.Campaign] = Number(landing.UtmCampaign);
        session.Texts[(int)ReportDimension.UtmSource] = Number(landing.UtmSource);
        session.Texts[(int)ReportDimension.UtmMedium] = Number(landing.UtmMedium);
        session.Texts[(int)ReportDimension.Country] = Number(first.Country);
        session.Texts[(int)ReportDimension.Device] = Number(first.Device);
        session.Texts[(int)ReportDimension.Browser] = Number(first.Browser);
        session.Texts[(int)ReportDimension.System] = Number(first.System);
        session.Texts[(int)ReportDimension.Language] = Number(first.Language);
        return session;
    }

    private EventRow ToRow(AnalyticsEvent source)
    {
        // A browser's event does not know its page's route, but the server's view of that page did.
        if (source is { Path: { } path, Route: { } route })
        {
            _routes[path] = route;
        }

        var kind = EventKinds.Of(source);
        return new EventRow
        {
            Offset = (int)(source.Instant - day.Start),
            Kind = kind,
            Type = Number(source.Type),
            Name = Number(kind == EventKind.ErrorPage ? $"{source.Status} {source.Path}" : source.Name),
            Path = Number(source.Path),
            Route = Number(source.Path is null ? null : _routes.GetValueOrDefault(source.Path, source.Path)),
            Host = Number(source.Host),
            Properties = kind is EventKind.PageView or EventKind.Click ? 0
                : Number(kind == EventKind.ErrorPage ? source.Referrer : source.Properties),
        };
    }

    private int Number(string? text)
    {
        if (text is null or "" or ReportRow.None)
        {
            return 0;
        }

        if (_texts.TryAdd(text, 0, out var index))
        {
            _textLength += text.Length;
        }

        return index + 1;
    }
}
