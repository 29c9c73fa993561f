using CookieConsent;
using Fresh;

await Host.CreateDefaultBuilder(args).ConfigureWebHostDefaults(web => web.UseStartup<Startup>()).Build().RunWithAnalyticsCommandsAsync(args);
