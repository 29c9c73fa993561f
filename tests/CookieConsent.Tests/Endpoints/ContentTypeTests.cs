namespace CookieConsent.Tests.Endpoints;

public class ContentTypeTests
{
    [Fact]
    public async Task A_multipart_form_is_a_choice_like_any_other()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();
        using var form = new MultipartFormDataContent { { new StringContent("chat"), "services" }, { new StringContent("/next"), "returnUrl" } };
        var response = await visitor.SendAsync(new HttpRequestMessage(HttpMethod.Post, "/cookie-consent/configure") { Content = form });

        Assert.Equal("/next", response.Headers.Location!.OriginalString);
        Assert.Equal("chat", await visitor.GrantedAsync());
    }

    [Fact]
    public async Task The_preferences_come_as_a_panel_in_json_with_the_current_state_ticked()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("configure", ("services", "chat"));
        visitor.Headers["Accept"] = "application/json";
        var panel = System.Text.Json.JsonElement.Parse(await visitor.TextAsync("/cookie-consent/preferences")).GetProperty("panel").GetString()!;
        var page = new AngleSharp.Html.Parser.HtmlParser().ParseDocument(panel);

        Assert.DoesNotContain("<html", panel);
        Assert.Equal(["chat"], page.QuerySelectorAll("input[name=services][checked]").Select(input => input.GetAttribute("value")));
    }
}
