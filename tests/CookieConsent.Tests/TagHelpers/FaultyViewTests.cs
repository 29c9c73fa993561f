using Microsoft.AspNetCore.Builder;

namespace CookieConsent.Tests.TagHelpers;

public class FaultyViewTests
{
    [Theory]
    [InlineData("script", "")]
    [InlineData("script", "?for=+")]
    [InlineData("iframe", "")]
    public async Task A_tag_with_an_empty_name_is_an_error_and_not_an_open_gate(string tag, string query)
    {
        await using var site = await TestSite.StartAsync();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => site.NewVisitor().GetAsync($"/Faulty/{tag}{query}"));

        Assert.Contains($"'consent-for' of <{tag}> is empty", error.Message);
    }

    [Fact]
    public async Task The_buttons_of_an_error_page_work_after_a_failure_inside_a_form()
    {
        await using var site = await TestSite.StartAsync(new SiteSetup { Before = app => app.UseExceptionHandler("/Buttons") });

        var html = await (await site.NewVisitor().GetAsync("/Faulty/form?action=reset")).BodyAsync();

        Assert.Contains("action=\"/cookie-consent/reset\"", html);
    }
}
