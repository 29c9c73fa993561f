using System.Text.Json;
using CookieConsent.Analytics.Storage;
using CookieConsent.Assets;

namespace CookieConsent.Analytics.Problems;

/// <summary>
/// Keeps problems as documents, one for each kind and app, so that other instances and <c>analytics check</c> learn of them.
/// </summary>
internal sealed class SharedProblems(IAnalyticsStore store, ProblemBoard board, TimeProvider time)
{
    private const string Kind = "problem";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private volatile Dictionary<string, AnalyticsProblem> _stored = [];

    /// <summary>This process's problems, and those that the store had when it was last read. Failures come first.</summary>
    public List<ProblemNotice> Notices()
    {
        var now = time.GetUtcNow();
        var (seen, ruledOut) = board.Read();
        return
        [
            .. seen.Select(own => own.Problem)
                .Concat(_stored.Values.Where(stored => !IsRuledOut(stored, ruledOut)))
                .GroupBy(KeyOf, (_, versions) => versions.MaxBy(problem => problem.SeenAt)!)
                .Where(problem => problem.ForgottenAt > now)
                .Select(problem => ProblemNotice.Of(problem, board.App, now))
                .OrderByDescending(notice => notice.IsFailure)
                .ThenBy(notice => notice.Kind, StringComparer.Ordinal),
        ];
    }

    public async Task ReadAsync(CancellationToken cancellation)
    {
        Dictionary<string, AnalyticsProblem> stored = [];
        foreach (var document in await store.ReadDocumentsAsync(Kind, KeyRange.All, cancellation))
        {
            if (Parse(document.Content) is { } problem)
            {
                stored[document.Key] = problem;
            }
        }

        _stored = stored;
    }

    /// <summary>Brings what was last read up to date. With nothing to tell, it writes nothing.</summary>
    public async Task WriteAsync(CancellationToken cancellation)
    {
        var (now, stored) = (time.GetUtcNow(), _stored);
        var (seen, ruledOut) = board.Read();
        foreach (var (key, _) in stored.Where(pair => pair.Value.ForgottenAt <= now || IsRuledOut(pair.Value, ruledOut)))
        {
            await store.DeleteDocumentsAsync(Kind, KeyRange.Only(key), cancellation);
        }

        foreach (var (_, own) in seen.Where(own => own.Kind.IsShared && own.Problem.ForgottenAt > now))
        {
            if (!stored.TryGetValue(KeyOf(own), out var known) || (known != own && known.SeenAt <= own.SeenAt))
            {
                await store.WriteDocumentAsync(Kind, KeyOf(own), JsonSerializer.SerializeToUtf8Bytes(own, Json), cancellation);
            }
        }
    }

    private static string KeyOf(AnalyticsProblem problem) => $"{problem.Kind}/{ShortHash.Of(problem.App)}";

    /// <summary>One that cannot be read must not hide the others.</summary>
    private static AnalyticsProblem? Parse(byte[] content)
    {
        try
        {
            return JsonSerializer.Deserialize<AnalyticsProblem>(content, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private bool IsRuledOut(AnalyticsProblem problem, List<string> kinds) => problem.App == board.App && kinds.Contains(problem.Kind);
}
