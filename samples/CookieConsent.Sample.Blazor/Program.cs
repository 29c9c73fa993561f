using CookieConsent;
using CookieConsent.Sample.Blazor.Components;

var builder = WebApplication.CreateBuilder(args);

builder.Services.AddRazorComponents().AddInteractiveServerComponents();
builder.Services.AddCookieConsent(cookies =>
{
    cookies.Essentials().Antiforgery();
    cookies.Optional()
        .Service("chat", service => service
            .Title("Support chat")
            .Description("Lets you write to us, and remembers that you have been here.")
            .LocalStorage("chat-visits", storage => storage.Description("Counts your visits, so that the chat can greet you.")))
        .Service("map", service => service
            .Title("Harbor map")
            .Description("Shows the way to the harbor."));
});

var app = builder.Build();

app.UseCookieConsent();
app.UseAntiforgery();

app.MapCookieConsent();
app.MapStaticAssets();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode();

app.Run();
