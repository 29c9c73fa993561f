using CookieConsent.TestSupport;

namespace CookieConsent.Benchmarks;

/// <summary>Two published copies of <c>dotnet new webapp</c>: one as it comes, and one with the README's lines and 20 cookies.</summary>
internal sealed class LoadApps
{
    private const string Declarations = """
        var consent = builder.Services.AddCookieConsent(cookies =>
        {
            cookies.Essentials().Antiforgery().TempData().Session();
            cookies.Analytics().Google("G-ABC123");
            foreach (var service in Enumerable.Range(1, 7))
            {
                (service <= 3 ? cookies.Optional() : cookies.Marketing()).Service($"service-{service}", declared => declared
                    .Provider($"Provider {service}", "https://provider.example/privacy")
                    .Cookie($"s{service}_id", cookie => cookie.Duration(TimeSpan.FromDays(365)).Description("purposes.visitor"))
                    .Cookie($"s{service}_*", cookie => cookie.Session().Description("purposes.operation")));
            }
        });

        var store = builder.Configuration["CookieConsent:Analytics:ConnectionString"];
        if (store is not null)
        {
            consent.AddAnalytics();
        }
        """;

    private const string Pipeline = """
        app.UseCookieConsent();
        app.MapCookieConsent();
        if (store is not null)
        {
            app.UseAnalytics();
            app.MapAnalytics();
            app.MapGet("/flush", async (IAnalytics analytics) => await analytics.FlushAsync() ? "" : "down");

            // What an app would write without a batch writer, with the same durability.
            var single = new Microsoft.Data.Sqlite.SqliteConnection(store + "-single");
            var turn = new SemaphoreSlim(1);
            single.Open();
            new Microsoft.Data.Sqlite.SqliteCommand("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE events (body TEXT)", single).ExecuteNonQuery();
            app.MapPost("/insert", async context =>
            {
                using var insert = new Microsoft.Data.Sqlite.SqliteCommand("INSERT INTO events VALUES ($body)", single);
                insert.Parameters.AddWithValue("$body", await new StreamReader(context.Request.Body).ReadToEndAsync());
                await turn.WaitAsync();
                insert.ExecuteNonQuery();
                turn.Release();
            });
        }
        """;

    /// <summary>Lets one machine play many clients.</summary>
    private const string Forwarding = """
        if (app.Configuration["Forwarded"] is not null)
        {
            app.UseForwardedHeaders(new() { ForwardedHeaders = Microsoft.AspNetCore.HttpOverrides.ForwardedHeaders.XForwardedFor });
        }
        """;

    public string Folder { get; } = Path.Combine(Path.GetTempPath(), "cookieconsent-load");

    public async Task BuildAsync()
    {
        foreach (var name in new[] { "Plain", "Ours" })
        {
            var source = Path.Combine(Folder, name);
            if (!Directory.Exists(source))
            {
                await Dotnet.RunAsync(Path.GetTempPath(), "new", "webapp", "--name", name, "--output", source, "--no-restore");
                InsertBefore(name, "Program.cs", "app.Run", """app.MapPost("/empty", context => Task.CompletedTask);""");
                await (name == "Ours" ? IntegrateAsync(source) : Task.CompletedTask);
            }

            await Dotnet.RunAsync(source, "publish", "--output", $"{source}-published", "-p:CompressionEnabled=false");
        }
    }

    public Task<AppProcess> StartAsync(string name, Dictionary<string, string>? environment = null) =>
        AppProcess.StartAsync(Path.Combine(Folder, $"{name}-published", $"{name}.dll"), environment);

    private async Task IntegrateAsync(string source)
    {
        await Dotnet.RunAsync(source, "add", "reference", Repository.PathOf("src/CookieConsent.Analytics/CookieConsent.Analytics.csproj"));
        InsertBefore("Ours", "Program.cs", "var builder", "using CookieConsent;");
        InsertBefore("Ours", "Program.cs", "var app", Declarations);
        InsertBefore("Ours", "Program.cs", "app.UseRouting", Forwarding);
        InsertBefore("Ours", "Program.cs", "app.MapStaticAssets", Pipeline);
        InsertBefore("Ours", "Pages/_ViewImports.cshtml", "@addTagHelper", "@addTagHelper *, CookieConsent");
        InsertBefore("Ours", "Pages/Shared/_Layout.cshtml", "</head>", "<cookie-consent-scripts />");
        InsertBefore("Ours", "Pages/Shared/_Layout.cshtml", "<header>", "<cookie-consent-view />");
        InsertBefore("Ours", "Pages/Shared/_Layout.cshtml", "</footer>", """<cookie-consent-button action="preferences" />""");
    }

    private void InsertBefore(string app, string file, string anchor, string text)
    {
        var path = Path.Combine(Folder, app, file);
        var content = File.ReadAllText(path);
        File.WriteAllText(path, content.Insert(content.IndexOf(anchor, StringComparison.Ordinal), text + "\n"));
    }
}
