using CookieConsent;

var builder = WebApplication.CreateBuilder(args);

builder.Services.AddControllersWithViews();
builder.Services.AddCookieConsent(cookies => cookies.Optional().Cookie("first_visit", cookie => cookie
    .Title("First visit")
    .Description("Remembers the day of your first visit.")
    .Duration(TimeSpan.FromDays(30))
    .Accepted(consent => consent.Cookie($"{DateTime.UtcNow:yyyy-MM-dd}"))));

var app = builder.Build();

app.UseCookieConsent();
app.MapCookieConsent();
app.MapDefaultControllerRoute();

app.Run();
