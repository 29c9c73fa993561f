namespace CookieConsent.Analytics.Rollups;

/// <summary>A report's filters, in the numbers of one table. <see cref="ReportQuery.Filters"/> says what they mean.</summary>
internal sealed class TableFilter
{
    private const int Any = -2;

    private readonly DayTable _table;
    private readonly (int Dimension, int Value)[] _ofSession;
    private readonly (EventKind Kind, int Name)[] _names;
    private readonly int _path;
    private readonly int _route;
    private readonly int _host;
    private readonly int _errorReferrer;

    public TableFilter(DayTable table, IReadOnlyDictionary<ReportDimension, string> filters)
    {
        int Number(ReportDimension dimension) => filters.TryGetValue(dimension, out var value) ? NumberOf(table, dimension, value) : Any;

        _table = table;
        _ofSession = [.. filters.Keys.Where(dimension => (int)dimension < SessionTexts.Count).Select(dimension => ((int)dimension, Number(dimension)))];
        _path = Number(ReportDimension.Page);
        _route = Number(ReportDimension.Route);
        _host = Number(ReportDimension.Host);
        _errorReferrer = Number(ReportDimension.ErrorReferrer);

        (EventKind, int Name)[] names =
        [
            (EventKind.Click, Number(ReportDimension.Element)),
            (EventKind.Named, Number(ReportDimension.Event)),
            (EventKind.ErrorPage, Number(ReportDimension.ErrorPage)),
        ];
        _names = Array.FindAll(names, pair => pair.Name != Any);
    }

    public bool Matches(in SessionRow session)
    {
        foreach (var (dimension, value) in _ofSession)
        {
            if (session.Texts[dimension] != value)
            {
                return false;
            }
        }

        foreach (var (kind, _) in _names)
        {
            if (!HasEvent(session, kind))
            {
                return false;
            }
        }

        return _errorReferrer != Any ? HasEvent(session, EventKind.ErrorPage)
            : (_path, _route, _host) is (Any, Any, Any) || HasEvent(session, kind: null);
    }

    /// <summary>Whether an event of a matching session counts.</summary>
    public bool Matches(in EventRow row)
    {
        foreach (var (kind, name) in _names)
        {
            if (row.Kind == kind && row.Name != name)
            {
                return false;
            }
        }

        return (_path == Any || row.Path == _path) && (_route == Any || row.Route == _route) && (_host == Any || row.Host == _host)
            && (_errorReferrer == Any || row.Kind != EventKind.ErrorPage || row.Properties == _errorReferrer);
    }

    /// <summary>Paths and campaigns are stored in one spelling, so a filter such as <c>/About/</c> finds that one too.</summary>
    private static int NumberOf(DayTable table, ReportDimension dimension, string value)
    {
        var exact = value == ReportRow.None ? 0 : table.NumberOf(value);
        var isRespelled = dimension is ReportDimension.Page or ReportDimension.EntryPage or ReportDimension.ExitPage
            or ReportDimension.Campaign or ReportDimension.UtmSource or ReportDimension.UtmMedium;
        if (exact >= 0 || !isRespelled || !(value.Any(char.IsUpper) || value is [_, .., '/']))
        {
            return exact;
        }

        var wanted = value is [_, .., '/'] ? value[..^1] : value;
        return Enumerable.Range(1, table.TextCount - 1)
            .FirstOrDefault(number => wanted.Equals(table.Text(number), StringComparison.OrdinalIgnoreCase), -1);
    }

    private bool HasEvent(in SessionRow session, EventKind? kind)
    {
        foreach (ref readonly var row in _table.EventsOf(session))
        {
            if ((kind is null || row.Kind == kind) && Matches(row))
            {
                return true;
            }
        }

        return false;
    }
}
