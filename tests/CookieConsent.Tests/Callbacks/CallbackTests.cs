using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.Tests.Callbacks;

public class CallbackTests
{
    [Fact]
    public async Task Every_form_of_accepted_runs_on_the_post_and_each_page_and_withdrawn_runs_once()
    {
        var calls = new List<string>();
        Task Later(string call) => Task.Run(() => calls.Add(call));
        await using var site = await TestSite.StartAsync(cookies => cookies.Optional().Service("chat", service => service
            .Accepted(consent => calls.Add(consent.HttpContext.HasConsentFor("chat") ? "a" : "too early"))
            .Accepted(_ => Later("b"))
            .Accepted<TimeProvider>((_, _) => calls.Add("c"))
            .Accepted<TimeProvider, ICookieConsent>((_, _, _) => Later("d"))
            .Withdrawn(_ => calls.Add("w"))
            .Withdrawn<TimeProvider>((_, _) => Later("x"))));
        var visitor = site.NewVisitor();

        await visitor.PageAsync();
        await visitor.ChooseAsync("accept-essentials");
        await visitor.ChooseAsync("accept-all");
        await visitor.PageAsync();
        await visitor.GetAsync("/cookie-consent/consent.js");
        await visitor.ChooseAsync("accept-essentials");
        await visitor.ChooseAsync("reset");
        await visitor.PageAsync();

        Assert.Equal("abcdabcdwx", string.Concat(calls));
    }

    [Fact]
    public async Task A_callback_that_throws_is_logged_and_harms_neither_page_nor_choice()
    {
        await using var site = await TestSite.StartAsync(cookies => cookies.Optional()
            .Accepted(_ => Task.FromException(new IOException()))
            .Accepted(consent => consent.InlineScript("show('</script><b>')"))
            .Withdrawn(_ => Task.FromException(new IOException())));
        var visitor = site.NewVisitor();

        await visitor.ChooseAsync("accept-all");
        Assert.EndsWith("<b>')", (await visitor.PageAsync()).QuerySelector("script[data-consent-for]")!.TextContent);
        await visitor.ChooseAsync("reset");
        Assert.Equal("", await visitor.GrantedAsync());
        Assert.Equal(3, site.Logs.Count(log => log.Exception is IOException));
    }

    [Fact]
    public async Task A_callback_cookie_has_its_declared_duration_and_never_overwrites()
    {
        await using var site = await TestSite.StartAsync();
        var visitor = site.NewVisitor();

        Assert.Contains("max-age=7200", Assert.Single((await visitor.ChooseAsync("accept-all")).SetCookies("darkmode_enabled")));
        Assert.Empty((await visitor.GetAsync("/")).SetCookies());
    }

    [Fact]
    public async Task Observers_hear_of_every_choice_even_after_one_has_failed()
    {
        var heard = new List<ConsentChoice>();
        await using var site = await TestSite.StartAsync(new SiteSetup
        {
            Services = services => services.AddSingleton<IConsentObserver>(new Observer(_ =>
                throw new IOException())).AddSingleton<IConsentObserver>(new Observer(heard.Add)),
        });
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("configure", ("services", "chat"));
        await visitor.ChooseAsync("reset");

        Assert.Equal([ConsentAction.Configure, ConsentAction.Reset], heard.Select(choice => choice.Action));
        Assert.Equal(["chat"], heard[0].NewlyGranted);
        Assert.Equal(["chat"], heard[1].Withdrawn);
        Assert.Null(heard[0].ConsentId);
        Assert.Equal(2, site.Logs.Count);
    }

    private sealed class Observer(Action<ConsentChoice> hear) : IConsentObserver
    {
        public Task OnChoiceAsync(ConsentChoice choice) => Task.Run(() => hear(choice));
    }
}
