namespace CookieConsent;

/// <summary>One query of the site's search.</summary>
/// <param name="Query">The query, in lower case.</param>
/// <param name="Searches">How often it was searched for.</param>
/// <param name="NoResults">The searches that found nothing.</param>
/// <param name="Clicks">The clicks on its results.</param>
public sealed record SearchRow(string Query, long Searches, long NoResults, long Clicks)
{
    /// <summary>Clicks for each search. It exceeds 1 where visitors open several results.</summary>
    public double ClickThrough => Searches == 0 ? 0 : (double)Clicks / Searches;
}

internal sealed class SearchCounter() : ModuleCounter<SearchRow>(EventTypes.Search)
{
    private readonly BoundedGroups<Counts> _queries = new(50_000);

    public override void Add(ModuleEvent found)
    {
        if (found.Action is ("search" or "click") and var action)
        {
            var query = _queries.For(found.Name.ToLowerInvariant());
            query.Searches += action == "search" ? 1 : 0;
            query.NoResults += action == "search" && found.Number("results") == 0 ? 1 : 0;
            query.Clicks += action == "click" ? 1 : 0;
        }
    }

    public override IReadOnlyList<SearchRow> Rows() =>
    [
        .. _queries.LargestFirst(query => query.Searches)
            .Select(query => new SearchRow(query.Key, query.Value.Searches, query.Value.NoResults, query.Value.Clicks)),
    ];

    private sealed class Counts
    {
        public long Searches;
        public long NoResults;
        public long Clicks;
    }
}
