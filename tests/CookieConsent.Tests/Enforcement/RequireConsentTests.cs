using System.Net;
using Microsoft.AspNetCore.Builder;

namespace CookieConsent.Tests.Enforcement;

public class RequireConsentTests
{
    private static readonly SiteSetup Setup = new()
    {
        After = app =>
        {
            app.UseRouting();
            app.MapGet("/convention", () => "in").RequireConsent("chat");
            app.MapGet("/attribute", [RequireConsent("chat_id")] () => "in");
            app.MapGet("/typo", () => "in").RequireConsent("chta");
            var group = app.MapGroup("/group").RequireConsent("chat");
            group.MapGet("/one", () => "in");
            group.MapGet("/both", () => "in").RequireConsent("analytics");
        },
    };

    [Theory]
    [InlineData("/convention")]
    [InlineData("/attribute")]
    [InlineData("/group/one")]
    [InlineData("/mvc/chat")]
    [InlineData("/Members")]
    [InlineData("/Handlers?handler=chat")]
    public async Task Without_consent_a_program_gets_a_problem_and_a_person_the_preferences(string url)
    {
        await using var site = await TestSite.StartAsync(Setup);
        var visitor = site.NewVisitor();

        var problem = await visitor.GetAsync(url);
        Assert.Equal((HttpStatusCode.Forbidden, "application/problem+json"), (problem.StatusCode, problem.Content.Headers.ContentType!.MediaType));

        visitor.Headers["Accept"] = "text/html";
        var page = await visitor.GetAsync(url);
        Assert.Equal(HttpStatusCode.Forbidden, page.StatusCode);
        Assert.True(page.Headers.CacheControl!.NoStore);
        Assert.Contains($"name=\"returnUrl\" value=\"{url}\"", await page.BodyAsync());

        await visitor.ChooseAsync("configure", ("services", "chat"));
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync(url)).StatusCode);
    }

    [Theory]
    [InlineData("/group/both", HttpStatusCode.Forbidden)]
    [InlineData("/typo", HttpStatusCode.Forbidden)]
    [InlineData("/Handlers", HttpStatusCode.OK)]
    public async Task Requirements_add_up_and_an_unknown_name_is_never_met(string url, HttpStatusCode status)
    {
        await using var site = await TestSite.StartAsync(Setup);
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("configure", ("services", url == "/Handlers" ? "feedback" : "chat"));

        Assert.Equal(status, (await visitor.GetAsync(url)).StatusCode);
    }
}
