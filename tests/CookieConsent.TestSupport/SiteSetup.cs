using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace CookieConsent.TestSupport;

/// <summary>What a test changes about its site.</summary>
public sealed record SiteSetup
{
    public Action<ConsentRegistryBuilder> Cookies { get; init; } = DeclareUsualCookies;

    /// <summary>Configuration, with keys relative to the section <c>CookieConsent</c>.</summary>
    public Dictionary<string, string?> Settings { get; init; } = [];

    public Action<CookieConsentBuilder>? Consent { get; init; }

    public Action<IServiceCollection>? Services { get; init; }

    /// <summary>Middleware ahead of <c>UseCookieConsent</c>.</summary>
    public Action<WebApplication>? Before { get; init; }

    /// <summary>Middleware and endpoints after <c>UseCookieConsent</c>.</summary>
    public Action<WebApplication>? After { get; init; }

    /// <summary>Listens on a loopback port, for a browser. Otherwise requests stay in the process.</summary>
    public bool UseKestrel { get; init; }

    public TimeProvider? Time { get; init; }

    public string Environment { get; init; } = "Production";

    public string? ContentRoot { get; init; }

    public static void DeclareUsualCookies(ConsentRegistryBuilder cookies)
    {
        cookies.Essentials().Session().Antiforgery();
        cookies.Analytics().Google("G-ABC123");
        cookies.Optional().Cookie("darkmode_enabled", cookie => cookie
            .Description("Remembers whether you prefer the dark theme.")
            .Duration(TimeSpan.FromHours(2))
            .Accepted(consent => consent.Cookie("off").Script("/js/darkmode.js")));
        cookies.Category("support").Title("Support").Description("Lets you get help.")
            .Service("chat", service => service
                .Provider("Example Chat", "https://chat.example/privacy")
                .Cookie("chat_*", cookie => cookie.Duration(TimeSpan.FromDays(30)))
                .LocalStorage("chat-draft"))
            .Service("feedback", service => service.Cookie("feedback_seen", cookie => cookie.Session()));
    }
}
