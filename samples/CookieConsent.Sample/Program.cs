using CookieConsent;
using CookieConsent.Sample;

var builder = WebApplication.CreateBuilder(args);

builder.Services.AddRazorPages();
builder.Services.AddRouting(options => options.LowercaseUrls = true);
builder.Services.AddRequestLocalization(Languages.Configure);
builder.Services.AddSingleton<ArticleSource>();
builder.Services.AddSingleton<Theme>();

builder.Services.AddCookieConsent(cookies => SiteCookies.Declare(cookies, builder.Configuration));

var app = builder.Build();

app.UseContentSecurityPolicy();
app.UseStaticFiles();
app.UseRequestLocalization();
app.UseCookieConsent();

app.MapCookieConsent();
app.MapRazorPages();

app.Run();
