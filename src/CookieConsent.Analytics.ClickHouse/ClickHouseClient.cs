using System.Collections.Concurrent;
using System.Globalization;
using System.Net.Http.Headers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using CookieConsent.Analytics.Redaction;

namespace CookieConsent.Analytics.ClickHouse;

/// <summary>An error that a server reported.</summary>
internal sealed class ClickHouseException(Uri server, int code, string message) : Exception($"ClickHouse at {server.Authority} answered: {message}")
{
    public const int TableExists = 57;
    private const int UnknownTable = 60;
    private const int TableIsDropped = 218;

    public int Code => code;

    /// <summary>Whether a table was missing when the query began, or was dropped while it ran.</summary>
    public bool IsTableGone => code is UnknownTable or TableIsDropped;
}

/// <summary>The HTTP interface, as old and current servers both speak it.</summary>
internal sealed partial class ClickHouseClient(ClickHouseSettings settings) : IDisposable
{
    /// <summary>With this an error is never hidden behind a 200.</summary>
    private const string Options = "?wait_end_of_query=1";

    private static readonly string[] Escapes = [.. Enumerable.Range(0, 256).Select(part => char.IsAsciiLetterOrDigit((char)part) ? $"{(char)part}" : $"\\x{part:X2}")];
    private static readonly TimeSpan InsertDeadline = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<Uri, InsertSettings> _insertSettings = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        ConnectTimeout = TimeSpan.FromSeconds(5),

        // Below the three seconds after which a server closes an idle connection.
        PooledConnectionIdleTimeout = TimeSpan.FromSeconds(2),
    })
    {
        Timeout = TimeSpan.FromMinutes(30),
        DefaultRequestHeaders =
        {
            Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{settings.User}:{settings.Password}"))),
        },
    };

    /// <summary>A value as SQL. Old servers have no query parameters, so every byte but a letter or digit goes in as a hex escape.</summary>
    public static string Literal(object value) => value switch
    {
        string text => Literal(Encoding.UTF8.GetBytes(text)),
        byte[] bytes => $"'{string.Concat(bytes.Select(part => Escapes[part]))}'",
        _ => ((long)value).ToString(CultureInfo.InvariantCulture),
    };

    public async Task RunAsync(Uri server, string sql, CancellationToken cancellation)
    {
        using var response = await SendAsync(server, Options, Encoding.UTF8.GetBytes(sql), cancellation);
    }

    /// <summary>Inserts rows that are written in RowBinary, whose strings are those of <see cref="BinaryWriter"/>.</summary>
    public async Task InsertAsync(Uri server, string into, Action<BinaryWriter> write, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        write(writer);

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(InsertDeadline);
        if (!_insertSettings.TryGetValue(server, out var chosen))
        {
            chosen = await InsertSettings.ReadAsync(sql => ListAsync(server, sql, row => row.ReadString(), deadline.Token));
            _insertSettings[server] = chosen;
        }

        var query = $"{Options}{chosen.ToParameters()}&query={Uri.EscapeDataString($"INSERT INTO {into} FORMAT RowBinary")}";
        using var response = await SendAsync(server, query, body.GetBuffer().AsMemory(0, (int)body.Length), deadline.Token);
    }

    public async IAsyncEnumerable<T> QueryAsync<T>(Uri server, string sql, Func<BinaryReader, T> read, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var response = await SendAsync(server, Options, Encoding.UTF8.GetBytes($"{sql} FORMAT RowBinary"), cancellation);
        await using var body = await response.Content.ReadAsStreamAsync(cancellation);
        await foreach (var row in RowBinary.ReadAsync(body, read, cancellation))
        {
            yield return row;
        }
    }

    public Task<List<T>> ListAsync<T>(Uri server, string sql, Func<BinaryReader, T> read, CancellationToken cancellation) =>
        QueryAsync(server, sql, read, cancellation).ToListAsync(cancellation).AsTask();

    /// <summary>Reads one <c>Int64</c> or <c>UInt64</c>. Old servers give no row at all for an empty table.</summary>
    public async Task<long> NumberAsync(Uri server, string sql, CancellationToken cancellation) =>
        (await ListAsync(server, sql, row => row.ReadInt64(), cancellation)).FirstOrDefault();

    /// <summary>After an error, a server may have another version or profile.</summary>
    public void Forget() => _insertSettings.Clear();

    public void Dispose() => _http.Dispose();

    [GeneratedRegex(@"Code: (\d{1,6})")]
    private static partial Regex ErrorCode();

    private async Task<HttpResponseMessage> SendAsync(Uri server, string query, ReadOnlyMemory<byte> body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(server, query)) { Content = new ReadOnlyMemoryContent(body) };
        var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            var text = await response.Content.ReadAsStringAsync(cancellation);
            var code = ErrorCode().Match(text) is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0;
            throw new ClickHouseException(server, code, $"{(int)response.StatusCode} {CleanText.Fit(text.Split("Stack trace")[0], 500)}");
        }
    }
}
