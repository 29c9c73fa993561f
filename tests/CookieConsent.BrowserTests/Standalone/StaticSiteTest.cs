using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.FileProviders;

namespace CookieConsent.BrowserTests.Standalone;

/// <summary>Serves files that a test writes, as an app serves its <c>wwwroot</c>.</summary>
public abstract class StaticSiteTest : BrowserTest
{
    protected const string Tag = """<script src="/cookie-consent/standalone.js"></script>""";

    private readonly DirectoryInfo _files = Directory.CreateTempSubdirectory("static-");

    protected SiteSetup Setup(params string[] settings) => UsualSite.Setup with
    {
        Cookies = cookies =>
        {
            cookies.Analytics().Google("G-ABC123");
            cookies.Category("support").Title("Support").Description("Lets you get help.")
                .Service("chat", service => service.Hosts("chat.example").LocalStorage("chat-draft"))
                .Service("feedback", service => service.StopsByItself().Accepted(consent => consent.Script("~/js/head.js")));
        },
        Settings = settings.Select(setting => setting.Split('=')).ToDictionary(pair => pair[0], string? (pair) => pair[1]),
        Before = null,
        After = UsualSite.Setup.After + (app =>
        {
            var files = new StaticFileOptions { FileProvider = new PhysicalFileProvider(_files.FullName) };
            app.UseStaticFiles(files);
            app.MapFallbackToFile("/app/{*route}", "page.html", files);
        }),
    };

    protected void Write(string name, string text) => File.WriteAllText(Path.Combine(_files.FullName, name), text);

    protected void WritePage(string body, string head = Tag, string language = "en") => Write("page.html", $"""
        <!DOCTYPE html>
        <html lang="{language}">
        <head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Static</title>{head}</head>
        <body>{body}</body>
        </html>
        """);

    protected override void CleanUp() => _files.Delete(recursive: true);
}
