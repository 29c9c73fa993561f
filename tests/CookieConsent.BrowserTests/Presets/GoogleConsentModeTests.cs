namespace CookieConsent.BrowserTests.Presets;

public class GoogleConsentModeTests : PresetTest
{
    private const string Ads = "ad_storage ad_user_data ad_personalization";

    [Fact]
    public async Task One_default_with_seven_keys_comes_first_and_every_command_is_an_arguments_object()
    {
        var page = (await OpenSiteAsync(cookies =>
        {
            cookies.Analytics().Google("G-ONE").Google("G-TWO");
            cookies.Marketing().GoogleAds("AW-1");
        })).Page;
        Assert.Equal(["consent default", "consent update"], await CommandsAsync(page));

        await page.EvaluateAsync("CookieConsent.acceptAll()");
        await OpenAsync(page);

        Assert.Equal(["consent default", "consent update", "config G-ONE", "config G-TWO", "config AW-1"], await CommandsAsync(page));
        Assert.Equal(
            $"{Ads} analytics_storage functionality_storage personalization_storage",
            await page.EvaluateAsync<string>("Object.keys(dataLayer[0][2]).filter(key => dataLayer[0][2][key] == 'denied').join(' ')"));
        Assert.Equal($"{Ads} analytics_storage security_storage", await GrantedAsync(page));
        Assert.True(await page.EvaluateAsync<bool>("gtag('event', 'a'), dataLayer.every(command => String(command) == '[object Arguments]')"));
    }

    [Fact]
    public async Task A_container_follows_the_categories_but_a_declared_service_decides_for_itself()
    {
        var page = (await OpenSiteAsync(cookies =>
        {
            cookies.Analytics().GoogleTagManager("GTM-A");
            cookies.Optional().Vimeo();
            cookies.Marketing().YouTube();
            cookies.Category("ads").GoogleAds("AW-1");
        })).Page;

        await page.EvaluateAsync("CookieConsent.configure({ categories: ['analytics', 'optional', 'marketing'] })");

        Assert.Equal("analytics_storage functionality_storage personalization_storage security_storage", await GrantedAsync(page));
    }

    [Fact]
    public async Task Advanced_mode_loads_the_tag_before_consent_with_storage_denied()
    {
        var visitor = await OpenSiteAsync(cookies => cookies.Analytics().Google("G-ONE", GoogleConsentMode.Advanced));
        var page = visitor.Page;
        Assert.Equal(["consent default", "consent update", "config G-ONE"], await CommandsAsync(page));
        Assert.Equal("security_storage", await GrantedAsync(page));
        Assert.False(await page.EvaluateAsync<bool>("'ga-disable-G-ONE' in window"));
        Assert.Single(visitor.OutsideRequests);

        await page.EvaluateAsync("CookieConsent.acceptAll()");
        Assert.Equal("analytics_storage security_storage", await GrantedAsync(page));

        await WithdrawAsync(page, reloads: false);
        Assert.Equal("security_storage", await GrantedAsync(page));
        Assert.Equal(["https://www.googletagmanager.com/gtag/js?id=G-ONE"], visitor.OutsideRequests);
    }

    private static Task<string[]> CommandsAsync(IPage page) =>
        page.EvaluateAsync<string[]>("dataLayer.filter(command => command[0] != 'js').map(command => `${command[0]} ${command[1]}`)");

    private static Task<string> GrantedAsync(IPage page) => page.EvaluateAsync<string>(
        "Object.entries(dataLayer.findLast(command => command[1] == 'update')[2]).filter(pair => pair[1] == 'granted').map(pair => pair[0]).join(' ')");

    private async Task<BrowserVisitor> OpenSiteAsync(Action<ConsentRegistryBuilder> cookies)
    {
        var visitor = await NewVisitorAsync(await StartStrictSiteAsync(cookies));
        await OpenAsync(visitor.Page);
        return visitor;
    }
}
