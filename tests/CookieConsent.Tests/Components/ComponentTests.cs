using System.Text.RegularExpressions;
using CookieConsent.Components;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace CookieConsent.Tests.Components;

public sealed class ComponentTests
{
    private static readonly Dictionary<string, (Type Type, Dictionary<string, object?> Parameters)> Twins = new()
    {
        ["view"] = (typeof(CookieConsentView), []),
        ["info"] = (typeof(CookieConsentInfo), []),
        ["status"] = (typeof(CookieConsentStatus), []),
        ["button"] = (typeof(CookieConsentButton), new() { ["Action"] = "allow", ["Services"] = "chat", ["class"] = "btn" }),
        ["embed"] = (typeof(CookieConsentEmbed), new() { ["For"] = "chat", ["Src"] = "https://chat.example/room", ["title"] = "Room" }),
        ["content"] = (typeof(CookieConsentContent), new() { ["Html"] = "<iframe src='https://other.example/'></iframe>" }),
    };

    public static TheoryData<string> TwinNames => [.. Twins.Keys];

    public static TheoryData<Type, Dictionary<string, object?>, string> Mistakes => new()
    {
        { typeof(CookieConsentButton), new() { ["Action"] = "accept" }, "<CookieConsentButton> has the action 'accept', but" },
        { typeof(CookieConsentButton), new() { ["Action"] = "reset", ["onclick"] = EventCallback.Empty }, "the handler '@onclick'" },
        { typeof(CookieConsentIf), new() { ["For"] = " " }, "<CookieConsentIf> needs a 'For'" },
        { typeof(CookieConsentEmbed), new() { ["For"] = "chat" }, "<CookieConsentEmbed> needs a 'Src'" },
        { typeof(CookieConsentScript), new() { ["Src"] = "/a.js" }, "<CookieConsentScript> needs a 'For'" },
        { typeof(CookieConsentScript), new() { ["For"] = "chat", ["Src"] = "/a.js", ["ChildContent"] = Text("a()") }, "takes no content" },
    };

    [Theory]
    [MemberData(nameof(TwinNames))]
    public async Task A_component_writes_what_its_tag_helper_writes(string name)
    {
        await using var site = await StartAsync(Twins[name].Type, Twins[name].Parameters);
        var visitor = site.NewVisitor();

        // A form names its page, also by way of its id.
        async Task<string> MarkupAtAsync(string path) =>
            Regex.Replace(await visitor.TextAsync(path), $"{path}|consent-[0-9a-f]{{12}}", "").Trim();

        foreach (var action in (string[])["reset", "accept-all", "accept-essentials"])
        {
            Assert.Equal(await MarkupAtAsync($"/twins/{name}"), await MarkupAtAsync("/component"));
            await visitor.ChooseAsync(action);
        }
    }

    [Theory]
    [MemberData(nameof(Mistakes), DisableDiscoveryEnumeration = true)]
    public async Task A_mistake_names_the_component_and_the_cause(Type type, Dictionary<string, object?> parameters, string expected)
    {
        await using var site = await StartAsync(type, parameters);

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => site.NewVisitor().GetAsync("/component"));

        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public async Task A_script_is_inert_until_the_grant_and_its_attributes_stay_text()
    {
        const string Hostile = "\"><img src=x>";
        await using var site = await StartAsync(
            typeof(CookieConsentScript),
            new() { ["For"] = "chat", ["Src"] = "~/a.js?b&c", ["data-id"] = Hostile, ["async"] = true, ["defer"] = false });
        var visitor = site.NewVisitor();

        var before = (await visitor.PageAsync("/component")).Scripts.Single();
        await visitor.ChooseAsync("accept-all");
        var after = (await visitor.PageAsync("/component")).Scripts.Single();

        Assert.Equal(("text/plain", null), (before.Type, before.GetAttribute("src")));
        Assert.Equal((null, "/a.js?b&c", Hostile), (after.Type, after.GetAttribute("src"), after.GetAttribute("data-id")));
        Assert.Equal((true, false), (after.IsAsync, after.IsDeferred));
    }

    [Fact]
    public async Task Content_that_is_not_shown_is_neither_run_nor_sent_and_caches_are_told()
    {
        RenderFragment content = _ => throw new InvalidOperationException("It ran.");
        await using var site = await StartAsync(typeof(CookieConsentIf), new() { ["For"] = "chat", ["ChildContent"] = content });

        var response = await site.NewVisitor().GetAsync("/component");

        Assert.Equal("", await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
        Assert.Contains("Cookie", response.Headers.Vary);
    }

    [Fact]
    public async Task A_button_in_an_edit_form_without_the_view_is_logged()
    {
        RenderFragment<EditContext> content = _ => builder =>
        {
            builder.OpenComponent<CookieConsentButton>(0);
            builder.AddComponentParameter(1, "Action", "reset");
            builder.CloseComponent();
        };
        await using var site = await StartAsync(typeof(EditForm), new() { ["Model"] = new object(), ["ChildContent"] = content });

        Assert.Single((await site.NewVisitor().PageAsync("/component")).Forms);

        await site.App.StopAsync();
        Assert.Contains("Put <CookieConsentView /> on the page", Assert.Single(site.Logs).Message);
    }

    [Fact]
    public async Task Without_a_request_the_condition_asks_the_apps_own_service()
    {
        await using var site = await StartAsync(
            typeof(CookieConsentIf), [], services => services.AddSingleton<ICookieConsent, AllowsChat>());
        await using var scope = site.App.Services.CreateAsyncScope();
        await using var renderer = new HtmlRenderer(scope.ServiceProvider, NullLoggerFactory.Instance);

        Task<string> RenderAsync(string name) =>
            renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<CookieConsentIf>(
            ParameterView.FromDictionary(
                new Dictionary<string, object?> { ["For"] = name, ["ChildContent"] = Text("Hello") }))).ToHtmlString());

        Assert.Equal(("Hello", ""), (await RenderAsync("chat"), await RenderAsync("analytics")));
    }

    private static RenderFragment Text(string text) => builder => builder.AddContent(0, text);

    private static Task<TestSite> StartAsync(Type type, Dictionary<string, object?> parameters, Action<IServiceCollection>? more = null) =>
        TestSite.StartAsync(new SiteSetup
        {
            Services = more + (services => services.AddRazorComponents()),
            After = app => app.MapGet("/component", () => new RazorComponentResult(type, parameters)),
        });

    private sealed class AllowsChat(ConsentRegistry registry) : ICookieConsent
    {
        public ConsentRegistry Registry => registry;

        public bool NeedsChoice => false;

        public string CacheKey => "";

        public string? ConsentId => null;

        public bool HasConsentFor(string name) => name == "chat";

        public ConsentStatus StatusOf(string name) => HasConsentFor(name) ? ConsentStatus.Granted : ConsentStatus.Refused;
    }
}
