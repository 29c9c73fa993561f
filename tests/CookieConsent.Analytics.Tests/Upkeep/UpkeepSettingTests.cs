namespace CookieConsent.Analytics.Tests.Upkeep;

public sealed class UpkeepSettingTests
{
    [Theory]
    [InlineData("Retention:PageViewDays", "4")]
    [InlineData("Retention:ClickDays", "-1")]
    [InlineData("Retention:EventDays", "36501")]
    [InlineData("Retention:EventDays", "long")]
    [InlineData("Retention:TotalDays", "100")]
    [InlineData("Retention:ClientDetailDays", "-1")]
    [InlineData("Spike:Threshold", "-1")]
    [InlineData("Spike:WebhookUrl", "hooks.example/s3cret")]
    public async Task A_bad_setting_stops_the_start_and_is_named(string name, string value)
    {
        await using var database = new SqliteDatabase();
        var setup = new SiteSetup { Settings = { [$"Analytics:{name}"] = value } };

        var error = await Assert.ThrowsAnyAsync<Exception>(() => AnalyticsTestSite.StartAsync(setup: setup, database: database));

        Assert.Contains($"CookieConsent:Analytics:{name}", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("s3cret", error.ToString(), StringComparison.Ordinal);
    }
}
