namespace CookieConsent.Tests.TagHelpers;

public class ConfigureButtonTests
{
    [Fact]
    public async Task It_submits_the_form_around_it_whatever_other_fields_that_has()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();

        var page = await visitor.PageAsync("/OwnForm");
        Assert.NotNull(page.QuerySelector("#own input[name=services]"));
        await visitor.PostAsync(page.QuerySelector("#save")!.GetAttribute("formaction")!, ("Version", "7"), ("services", "chat"));

        Assert.Equal("chat", await visitor.GrantedAsync());
    }

    [Fact]
    public async Task It_posts_the_keys_in_its_attributes()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();

        await visitor.SubmitAsync(await visitor.PageAsync("/OwnForm"), "configure");

        Assert.Equal("analytics google-analytics feedback", await visitor.GrantedAsync());
    }
}
