using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.Tests.Upkeep;

/// <summary>A loopback server that answers with the given statuses in turn, and then with 200.</summary>
internal sealed class Webhook(WebApplication app) : IAsyncDisposable
{
    public const string Secret = "s3cret-path";

    public ConcurrentQueue<string> Bodies { get; } = new();

    public string Url => $"{app.Urls.First()}/{Secret}";

    public static async Task<Webhook> StartAsync(params int[] statuses)
    {
        var app = TestSite.CreateBuilder(new SiteSetup { UseKestrel = true }).Build();
        var webhook = new Webhook(app);
        app.MapGet("/moved", () => "Not a webhook");
        app.MapPost(Secret, async (HttpContext context) =>
        {
            using var reader = new StreamReader(context.Request.Body);
            webhook.Bodies.Enqueue(await reader.ReadToEndAsync());
            context.Response.StatusCode = statuses.ElementAtOrDefault(webhook.Bodies.Count - 1) is > 0 and var status ? status : 200;
            context.Response.Headers.Location = "/moved";
        });
        await app.StartAsync();
        return webhook;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
