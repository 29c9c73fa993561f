namespace CookieConsent.Tests.Callbacks;

public class AcceptedContextTests
{
    [Fact]
    public async Task Whole_tags_and_named_cookies_come_with_a_grant_and_an_undeclared_name_is_refused()
    {
        await using var site = await TestSite.StartAsync(cookies => cookies.Optional().Service("chat", service => service
            .Cookie("chat_*", cookie => cookie.Duration(TimeSpan.FromHours(1)))
            .Accepted(consent => consent.NamedCookie("chat_room", "7", cookie => cookie.HttpOnly = false)
                .Tag("""<link rel="preconnect" href="https://chat.example"><script id="start">start(1 < 2)</script>"""))
            .Accepted(consent => consent.NamedCookie("other", "1"))));
        var visitor = site.NewVisitor();
        Assert.Null((await visitor.PageAsync()).QuerySelector("#start"));

        var header = Assert.Single((await visitor.ChooseAsync("accept-all")).SetCookies("chat_room"));
        Assert.Contains("max-age=3600", header);
        Assert.DoesNotContain("httponly", header);
        Assert.Contains("no cookie named 'other'", Assert.Single(site.Logs).Exception!.Message);
        Assert.Equal("start(1 < 2)", (await visitor.PageAsync()).QuerySelector("head link[rel=preconnect] + #start")!.TextContent);
    }

    [Fact]
    public async Task A_cookie_with_a_path_is_not_reset_by_the_pages_that_cannot_see_it()
    {
        await using var site = await TestSite.StartAsync(cookies =>
            cookies.Optional().Cookie("layout", cookie => cookie.Session().Path("/Gated").Accepted(consent => consent.Cookie("grid"))));
        var visitor = site.NewVisitor();

        Assert.Single((await visitor.ChooseAsync("accept-all")).SetCookies("layout"));
        Assert.Empty((await visitor.GetAsync("/")).SetCookies("layout"));
        Assert.Empty((await visitor.ChooseAsync("accept-all")).SetCookies("layout"));

        visitor.Headers["Cookie"] = $"cookie_consent={visitor.Cookie("cookie_consent")}";
        Assert.Single((await visitor.GetAsync("/Gated")).SetCookies("layout"));
    }

    [Fact]
    public async Task Callbacks_get_the_services_that_they_name()
    {
        var calls = new List<string>();
        Task Later(string call) => Task.Run(() => calls.Add(call));
        await using var site = await TestSite.StartAsync(cookies => cookies.Optional()
            .Accepted<ICookieConsent>((_, consent) => Later($"a{consent.HasConsentFor("optional")}"))
            .Accepted<TimeProvider, ICookieConsent>((_, _, consent) => calls.Add($"b{consent.HasConsentFor("optional")}"))
            .Withdrawn(_ => Later("c"))
            .Withdrawn<ICookieConsent>((_, consent) => calls.Add($"d{consent.HasConsentFor("optional")}"))
            .Withdrawn<TimeProvider, ICookieConsent>((_, _, consent) => calls.Add($"e{consent.HasConsentFor("optional")}"))
            .Withdrawn<TimeProvider, ICookieConsent>((_, _, consent) => Later($"f{consent.HasConsentFor("optional")}")));
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("accept-all");
        await visitor.ChooseAsync("reset");

        Assert.Equal(["aTrue", "bTrue", "c", "dFalse", "eFalse", "fFalse"], calls);
    }
}
