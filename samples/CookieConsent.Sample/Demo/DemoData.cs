namespace CookieConsent.Sample;

/// <summary>With <c>DemoData=true</c>, fills the dashboard with made-up traffic on the host <c>demo.example</c>.</summary>
internal static class DemoData
{
    private const int Days = 120;
    private const int EventsPerDay = 700;
    private const string Kind = "demo";

    public static async Task WriteDemoDataAsync(this WebApplication app)
    {
        if (!app.Configuration.GetValue<bool>("DemoData"))
        {
            return;
        }

        var (store, calendar) = (app.Services.GetRequiredService<IAnalyticsStore>(), app.Services.GetRequiredService<SiteCalendar>());
        if (await store.ReadDocumentsAsync(Kind, KeyRange.All, CancellationToken.None) is not [])
        {
            return;
        }

        var modules = new DemoModuleEvents();
        foreach (var day in new DemoEvents(calendar, EventsPerDay).Days(calendar.Today.AddDays(1 - Days), Days))
        {
            day.AddRange(modules.For(day));
            await store.AppendAsync(day.FindAll(made => made.Instant <= calendar.Now), CancellationToken.None);
        }

        await store.WriteDocumentAsync(Kind, "written", [1], CancellationToken.None);
    }
}
