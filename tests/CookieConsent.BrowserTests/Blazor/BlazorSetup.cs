using System.Text.Json;
using CookieConsent.BrowserTests.Blazor.App;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.BrowserTests.Blazor;

/// <summary>A Blazor Web App with the pages under <c>/b</c>, and what its components share with the test.</summary>
public sealed class BlazorSetup
{
    /// <summary>Whether the router, the layout and the banner are interactive too.</summary>
    public bool IsInteractive { get; init; }

    public bool HasTracker { get; init; }

    public bool HasScriptThatCannotStop { get; init; }

    /// <summary>What the streamed page waits for.</summary>
    public Task Query { get; init; } = Task.CompletedTask;

    /// <summary>Makes every circuit render, from the caller's own context.</summary>
    public Action? Broadcast { get; set; }

    /// <summary>Asks the newest circuit whether it allows the chat, with or without its connection.</summary>
    public Func<Task<bool>>? AskCircuit { get; set; }

    /// <summary>The Blazor sample's build says where the SDK has put the framework's scripts.</summary>
    private static string FrameworkScripts => field ??= JsonElement
        .Parse(File.ReadAllText(SampleApps.OutputOf("CookieConsent.Sample.Blazor", ".staticwebassets.runtime.json")))
        .GetProperty("ContentRoots").EnumerateArray().Select(root => root.GetString()!)
        .First(folder => File.Exists(Path.Combine(folder, "blazor.web.js")));

    public SiteSetup Site(params string[] settings) => UsualSite.Setup with
    {
        Cookies = cookies =>
        {
            cookies.Essentials().Antiforgery();
            cookies.Category("support").Title("Support").Description("Lets you get help.")
                .Service("chat", service => service.Hosts("chat.example"))
                .Service("feedback", service => service.StopsByItself().Accepted(consent => consent.Script("~/js/head.js")));
        },
        Settings = settings.Select(setting => setting.Split('=')).ToDictionary(pair => pair[0], string? (pair) => pair[1]),
        Services = services => services.AddSingleton(this).AddRazorComponents().AddInteractiveServerComponents(),
        After = UsualSite.Setup.After + (app =>
        {
            app.UseAntiforgery();
            app.MapGet("/_framework/blazor.{kind}.js", (string kind) =>
                Results.File(Path.Combine(FrameworkScripts, $"blazor.{kind}.js"), "text/javascript"));
            app.MapRazorComponents<Root>().AddInteractiveServerRenderMode();
        }),
    };
}
