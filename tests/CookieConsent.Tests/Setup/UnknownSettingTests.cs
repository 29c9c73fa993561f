namespace CookieConsent.Tests.Setup;

public class UnknownSettingTests
{
    [Theory]
    [InlineData("Lifetme")]
    [InlineData("Regions:CountryHeadr")]
    public async Task A_misspelled_setting_is_logged_once_without_its_value_and_other_sections_are_left_alone(string name)
    {
        await using var site = await TestSite.StartAsync(new SiteSetup { Settings = { [name] = "secret", ["Analytics:TimeZone"] = "UTC", ["revision"] = "2" } });
        await site.NewVisitor().PageAsync();

        Assert.Contains($"CookieConsent:{name}", Assert.Single(site.Logs).Message);
        Assert.DoesNotContain("secret", site.Logs[0].Message);
    }
}
