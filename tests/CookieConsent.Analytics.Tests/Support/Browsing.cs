using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;

namespace CookieConsent.Analytics.Tests.Support;

/// <summary>What the collection tests' visitors do.</summary>
public static class Browsing
{
    /// <summary>Signs in whoever sends the header <c>X-User</c>, with that text as id and role.</summary>
    public static void UseHeaderSignIn(this WebApplication app) => app.Use((context, next) =>
    {
        if (context.Request.Headers["X-User"] is [{ } user])
        {
            context.User = new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, user), new(ClaimTypes.Role, user)], "test"));
        }

        context.Connection.RemoteIpAddress = System.Net.IPAddress.Parse("::ffff:192.0.2.7");
        return next(context);
    });

    public static Visitor With(this Visitor visitor, string header, string value)
    {
        visitor.Headers[header] = value;
        return visitor;
    }

    public static async Task OpenAsync(this Visitor visitor, params string[] urls)
    {
        foreach (var url in urls)
        {
            await visitor.GetAsync(url);
        }
    }

    public static object Event(string type = "custom", string? name = "signup", string? url = "/", object? properties = null) =>
        new { id = Guid.NewGuid(), type, name, url, properties };

    public static Task<HttpResponseMessage> PostEventsAsync(this Visitor visitor, params object[] events) =>
        visitor.PostBodyAsync(JsonSerializer.Serialize(new { events }));

    /// <summary>Posts as a beacon does, with the type <c>text/plain</c>.</summary>
    public static Task<HttpResponseMessage> PostBodyAsync(this Visitor visitor, string body) =>
        visitor.SendAsync(new HttpRequestMessage(HttpMethod.Post, "/_analytics/events") { Content = new StringContent(body) });

    public static async Task<string> PathsAsync(this AnalyticsTestSite site) => string.Join(' ', (await site.EventsAsync()).Select(view => view.Path));
}
