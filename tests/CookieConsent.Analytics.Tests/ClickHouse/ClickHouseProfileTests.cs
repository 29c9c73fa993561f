using CookieConsent.Analytics.ClickHouse;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Analytics.Tests.ClickHouse;

/// <summary>Debian's server has no asynchronous inserts, and chdb no profiles, so a stand-in plays a current server.</summary>
public sealed class ClickHouseProfileTests
{
    private const string Known = "async_insert wait_for_async_insert insert_deduplication_token deduplicate_insert";

    [Theory]
    [InlineData("", "0")]
    [InlineData("async_insert", null)]
    [InlineData("async_insert wait_for_async_insert", null)]
    public async Task An_insert_always_waits_and_leaves_other_locked_settings_alone(string locked, string? isAsynchronous)
    {
        List<Dictionary<string, string>> inserts = [];
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using var server = builder.Build();
        server.MapPost("/", async (HttpRequest request) =>
        {
            if (request.Query.ContainsKey("query"))
            {
                inserts.Add(request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString()));
                return Results.Ok();
            }

            using var sql = new StreamReader(request.Body);
            var names = (await sql.ReadToEndAsync()).Contains("readonly", StringComparison.Ordinal) ? locked : Known;
            using var rows = new MemoryStream();
            using var writer = new BinaryWriter(rows);
            Array.ForEach(names.Split(' ', StringSplitOptions.RemoveEmptyEntries), writer.Write);
            return Results.Bytes(rows.ToArray());
        });
        await server.StartAsync(TestContext.Current.CancellationToken);
        var settings = ClickHouseSettings.Parse(server.Urls.Single());
        using var client = new ClickHouseClient(settings);

        await client.InsertAsync(settings.Servers[0], "changes", row => row.Write(1L), TestContext.Current.CancellationToken);
        await client.InsertAsync(settings.Servers[0], "changes", row => row.Write(1L), TestContext.Current.CancellationToken);

        Assert.All(inserts, sent => Assert.Equal("1", sent.GetValueOrDefault("wait_for_async_insert")));
        Assert.All(inserts, sent => Assert.Equal(isAsynchronous, sent.GetValueOrDefault("async_insert")));
        Assert.All(inserts, sent => Assert.DoesNotContain("skip_unavailable_shards", sent.Keys));
        Assert.Equal(2, inserts.Select(sent => sent["insert_deduplication_token"]).Distinct().Count());
    }
}
