using System.Net;
using System.Text.Json;
using AngleSharp.Html.Parser;
using CookieConsent.Circuits;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tests.Endpoints;

/// <summary>The routes that <c>standalone.js</c> and <c>blazor.js</c> use.</summary>
public sealed class PageScriptRouteTests
{
    private const string Standalone = "/cookie-consent/standalone.js";

    [Fact]
    public async Task The_standalone_script_is_private_and_is_sent_again_only_when_the_choice_has_changed()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();
        var first = await visitor.GetAsync(Standalone);
        Assert.Equal("no-cache, private", first.Headers.CacheControl!.ToString());

        visitor.Headers["If-None-Match"] = first.Headers.ETag!.Tag;
        Assert.Equal(HttpStatusCode.NotModified, (await visitor.GetAsync(Standalone)).StatusCode);
        await visitor.ChooseAsync("accept-all");
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync(Standalone)).StatusCode);
    }

    [Fact]
    public async Task Under_shared_rendering_everyone_gets_the_same_standalone_script()
    {
        await using var site = await TestSite.StartAsync(new SiteSetup { Settings = new() { ["Rendering"] = "Shared" } });
        var accepting = site.NewVisitor();
        await accepting.ChooseAsync("accept-all");

        Assert.Equal(await site.NewVisitor().TextAsync(Standalone), await accepting.TextAsync(Standalone));
        Assert.Equal("no-cache", (await accepting.GetAsync(Standalone)).Headers.CacheControl!.ToString());
    }

    [Fact]
    public async Task What_describes_an_embed_stays_text_in_its_placeholder()
    {
        const string Hostile = "\"><script>alert(1)</script>";
        await using var site = await TestSite.StartAsync();
        var value = Uri.EscapeDataString(Hostile);

        var json = await site.NewVisitor().TextAsync(
            $"/cookie-consent/placeholder?for=chat&tag=iframe{value}&title={value}&class={value}&onload=a");

        var placeholder = new HtmlParser().ParseDocument(JsonElement.Parse(json).GetProperty("placeholder").GetString()!);
        Assert.Equal(Hostile, placeholder.QuerySelector("iframe")!.GetAttribute("title"));
        Assert.Empty(placeholder.QuerySelectorAll("script,[onload]"));
    }

    [Theory]
    [InlineData("for=unknown&tag=iframe", HttpStatusCode.NotFound, "must name a declared")]
    [InlineData("tag=iframe", HttpStatusCode.NotFound, "must name a declared")]
    [InlineData("for=chat", HttpStatusCode.OK, "\"placeholder\":\"\"")]
    [InlineData("for=chat&tag=img&width=1&height=1", HttpStatusCode.OK, "\"placeholder\":\"\"")]
    public async Task Only_a_visible_embed_of_a_declared_service_has_a_placeholder(string query, HttpStatusCode status, string expected)
    {
        await using var site = await TestSite.StartAsync();

        var response = await site.NewVisitor().GetAsync($"/cookie-consent/placeholder?{query}");

        Assert.Equal(status, response.StatusCode);
        Assert.Contains(expected, await response.Content.ReadAsStringAsync());
        Assert.Empty(site.Logs);
    }

    [Fact]
    public async Task A_ticket_has_the_choice_and_no_credentials_and_fits_into_a_signalr_message()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("accept-all");
        var choice = $"cookie_consent={visitor.Cookie("cookie_consent")}";
        var large = string.Concat(Enumerable.Range(0, 30).Select(index => $"chat_{index}={new string('<', 400)}; "));
        visitor.Headers["Cookie"] = $"{large}login=secret; .AspNetCore.Session=secret; feedback_seen=1; {choice}";
        (visitor.Headers["Authorization"], visitor.Headers["X-Token"], visitor.Headers["Sec-GPC"]) =
            ("secret", new string('t', 20_000), "1");

        var response = await visitor.GetAsync("/cookie-consent/circuit");

        var ticket = await response.Content.ReadAsStringAsync();
        var request = site.App.Services.GetRequiredService<CircuitTickets>().Read(ticket)!;
        Assert.Superset(new HashSet<string> { choice, "feedback_seen=1" }, request.Cookies.ToHashSet());
        Assert.Equal("1", request.Headers["Sec-GPC"]);
        Assert.DoesNotContain("secret", JsonSerializer.Serialize(request));
        Assert.InRange(ticket.Length, 1, 24_000);
        Assert.True(response.Headers.CacheControl!.NoStore);
    }

    [Fact]
    public async Task Another_site_gets_no_ticket_and_another_apps_ticket_is_refused_and_logged()
    {
        await using var site = await TestSite.StartAsync();
        await using var other = await TestSite.StartAsync();
        var visitor = site.NewVisitor();
        var tickets = other.App.Services.GetRequiredService<CircuitTickets>();

        Assert.Null(tickets.Read(await visitor.TextAsync("/cookie-consent/circuit")));
        Assert.Null(tickets.Read("not a ticket"));
        Assert.Contains("Data Protection keys", Assert.Single(other.Logs).Message);
        visitor.Headers["Sec-Fetch-Site"] = "cross-site";
        Assert.Equal(HttpStatusCode.Forbidden, (await visitor.GetAsync("/cookie-consent/circuit")).StatusCode);
    }
}
