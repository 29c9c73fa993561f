namespace CookieConsent.Analytics.ClickHouse;

/// <summary>
/// The settings that make an insert mean "stored" under any profile. A server refuses a setting that it does not know,
/// or that the profile has locked, so they are chosen for each server.
/// </summary>
internal sealed class InsertSettings
{
    private const string Wait = "wait_for_async_insert";
    private const string Token = "insert_deduplication_token";

    /// <summary>De-duplication would skip change markers, which are often identical, and deleted events that come back.</summary>
    private static readonly (string Name, string Value)[] Wanted =
    [
        ("async_insert", "0"),
        (Wait, "1"),
        ("skip_unavailable_shards", "0"),
        ("insert_deduplicate", "0"),
        ("deduplicate_insert", "disable"),
    ];

    private readonly string _fixed;
    private readonly bool _takesToken;

    private InsertSettings(List<string> known, List<string> locked)
    {
        // Waiting is asked for even if it is locked: a profile that forbids it must fail the insert, not lose it.
        var sent = Wanted.Where(setting => known.Contains(setting.Name) && (setting.Name == Wait || !locked.Contains(setting.Name)));
        _fixed = string.Concat(sent.Select(setting => $"&{setting.Name}={setting.Value}"));
        _takesToken = known.Contains(Token) && !locked.Contains(Token);
    }

    /// <param name="list">Runs a query for names on the server.</param>
    public static async Task<InsertSettings> ReadAsync(Func<string, Task<List<string>>> list)
    {
        var names = string.Join(", ", Wanted.Select(setting => setting.Name).Append(Token).Select(name => $"'{name}'"));
        var sql = $"SELECT name FROM system.settings WHERE name IN ({names})";
        var known = await list(sql);

        // Old servers lack this column.
        return new InsertSettings(known, locked: known.Contains(Wait) ? await list($"{sql} AND readonly") : []);
    }

    /// <summary>The parameters for one insert. A new token keeps it from being skipped where de-duplication cannot be turned off.</summary>
    public string ToParameters() => $"&insert_distributed_sync=1{_fixed}{(_takesToken ? $"&{Token}={Guid.NewGuid():N}" : "")}";
}
