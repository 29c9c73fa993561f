namespace CookieConsent.Analytics.Rollups;

/// <summary>A report's filters, in the numbers of one table. <see cref="ReportQuery.Filters"/> says what they mean.</summary>
internal sealed class TableFilter
{
    private const int Any = -2;

    private readonly DayTable _table;
    private readonly (int Slot, int Value)[] _ofSession;
    private readonly (EventKind Kind, int Name)[] _names;
    private readonly int _path;
    private readonly int _route;
    private readonly int _host;
    private readonly int _errorReferrer;
    private readonly int _user;
    private readonly ClickTexts _click;
    private readonly bool _filtersClicks;

    public TableFilter(DayTable table, IReadOnlyDictionary<ReportDimension, string> filters)
    {
        int Number(ReportDimension dimension) => filters.TryGetValue(dimension, out var value) ? NumberOf(table, dimension, value) : Any;

        _table = table;
        _ofSession = [.. filters.Keys.Where(SessionDimensions.DescribesSession).Select(dimension => (dimension.Slot(), Number(dimension)))];
        _path = Number(ReportDimension.Page);
        _route = Number(ReportDimension.Route);
        _host = Number(ReportDimension.Host);
        _errorReferrer = Number(ReportDimension.ErrorReferrer);
        _user = Number(ReportDimension.User);
        _click = new(Number(ReportDimension.Download), Number(ReportDimension.Outbound), Number(ReportDimension.Component));
        _filtersClicks = _click is not (Any, Any, Any);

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
        foreach (var (slot, value) in _ofSession)
        {
            if (session.Texts[slot] != value)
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

        if ((_filtersClicks && !HasEvent(session, EventKind.Click)) || (_user != Any && !HasUser(session)))
        {
            return false;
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
            && (_errorReferrer == Any || row.Kind != EventKind.ErrorPage || row.Properties == _errorReferrer)
            && (_user == Any || row.User == _user || row.User == 0)
            && (!_filtersClicks || row.Kind != EventKind.Click || Matches(_table.TextsOf(row)));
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

    private bool Matches(ClickTexts click) => (_click.Download == Any || click.Download == _click.Download)
        && (_click.Outbound == Any || click.Outbound == _click.Outbound)
        && (_click.Component == Any || click.Component == _click.Component);

    private bool HasUser(in SessionRow session)
    {
        foreach (ref readonly var row in _table.EventsOf(session))
        {
            if (row.User == _user)
            {
                return true;
            }
        }

        return false;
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
