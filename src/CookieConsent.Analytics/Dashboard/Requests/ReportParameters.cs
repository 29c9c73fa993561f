using System.Globalization;
using CookieConsent.Analytics.Reports;
using CookieConsent.Logging;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.Dashboard.Requests;

/// <summary>Reads a report's parameters from a URL. Each mistake is a <see cref="BadHttpRequestException"/> that names the parameter.</summary>
internal sealed class ReportParameters(IQueryCollection query, DateOnly today)
{
    public const string DefaultRange = "30d";

    /// <summary>The named ranges, each with its days. They all end today.</summary>
    public static readonly IReadOnlyDictionary<string, int> Ranges = new OrderedDictionary<string, int>(StringComparer.OrdinalIgnoreCase)
    {
        ["today"] = 1,
        ["7d"] = 7,
        [DefaultRange] = 30,
        ["90d"] = 90,
        ["1y"] = 365,
    };

    /// <summary>The dimensions that have a parameter. A click's page is filtered as a page.</summary>
    public static readonly ReportDimension[] Filterable = [.. Enum.GetValues<ReportDimension>().Where(dimension => dimension != ReportDimension.ClickPage)];

    public string? this[string name] => query[name].FirstOrDefault()?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>A filter's parameter. The page's is <c>path</c>, because <c>page</c> numbers the pages of a list.</summary>
    public static string NameOf(ReportDimension dimension) =>
        dimension is ReportDimension.Page or ReportDimension.ClickPage ? "path" : dimension.ToSnakeCase();

    public ReportQuery ReadQuery()
    {
        var range = this["range"] ?? DefaultRange;
        var days = Ranges.TryGetValue(range, out var known) ? known : throw Bad("range", $"one of {string.Join(", ", Ranges.Keys)}");
        var end = Date("end") ?? today;
        var start = Date("start") ?? DateOnly.FromDayNumber(Math.Max(0, end.DayNumber - days + 1));
        if (ReportQuery.Validate(start, end) is { } error)
        {
            throw new BadHttpRequestException(error);
        }

        return Filterable.Aggregate(new ReportQuery(start, end), (report, dimension) =>
            query[NameOf(dimension)].FirstOrDefault() is { } value && !string.IsNullOrWhiteSpace(value)
                ? report.Where(dimension, NormalizeFilter(dimension, value))
                : report);
    }

    public SessionPaging ReadPaging()
    {
        var paging = new SessionPaging
        {
            Sort = Choice<SessionSort>("sort", SessionSort.LastSeen),
            Ascending = IsAscending(),
            Page = Number("page") ?? 1,
            PageSize = Number("pageSize") ?? new SessionPaging().PageSize,
        };
        return paging.Validate() is { } error ? throw new BadHttpRequestException(error) : paging;
    }

    /// <summary>The steps of a funnel, or none if none is given.</summary>
    public string[] ReadSteps()
    {
        string[] steps = [.. query["step"].Select(step => step?.Trim() ?? "").Where(step => step.Length > 0)];
        return steps.Length > 0 && Funnels.Validate(steps) is { } error
            ? throw new BadHttpRequestException($"The parameter 'step' is wrong. {error}") : steps;
    }

    public string ReadEvent() => this["event"] ?? throw Bad("event", "an event's name, or a type and a name such as click:*");

    public bool IsAscending() => this["dir"]?.ToLowerInvariant() switch
    {
        null or "desc" => false,
        "asc" => true,
        _ => throw Bad("dir", "asc or desc"),
    };

    /// <summary>Reads a member by its name in snake case or any other.</summary>
    public T Choice<T>(string name, T? fallback = null)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>();
        var given = this[name]?.Replace("_", "", StringComparison.Ordinal);
        return members.Where(member => member.ToString().Equals(given, StringComparison.OrdinalIgnoreCase)).Cast<T?>().FirstOrDefault()
            ?? (given is null ? fallback : null)
            ?? throw Bad(name, $"one of {string.Join(", ", members.Select(member => member.ToSnakeCase()))}");
    }

    public int? Number(string name) => this[name] is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
        : throw Bad(name, "a whole number");

    public BadHttpRequestException Bad(string name, string expected) =>
        new(this[name] is { } value ? $"The parameter '{name}' is '{LogText.Safe(value)}', but must be {expected}."
            : $"The parameter '{name}' is missing. It must be {expected}.");

    private static string NormalizeFilter(ReportDimension dimension, string value) => dimension switch
    {
        _ when value == ReportRow.None => value,
        ReportDimension.Country => value.Trim().ToUpperInvariant(),
        ReportDimension.Device or ReportDimension.Source or ReportDimension.Host or ReportDimension.Referrer => value.Trim().ToLowerInvariant(),
        ReportDimension.Outbound or ReportDimension.VisitorType or ReportDimension.Screen => value.Trim().ToLowerInvariant(),
        ReportDimension.User => value.Trim(),
        ReportDimension.Page when !value.StartsWith('/') => "/" + value,
        _ => value,
    };

    private DateOnly? Date(string name) => this[name] is not { } text ? null
        : DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date
        : throw Bad(name, "a date such as 2026-03-31");
}
