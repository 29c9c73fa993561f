using CookieConsent.Benchmarks;

#if DEBUG
Console.Error.WriteLine("This is a Debug build, so its times mean little. Add -c Release.");
#endif

return args switch
{
    ["agents", var folder] => AgentsBenchmark.Run(folder),
    ["store", var engine and ("sqlite" or "postgresql" or "clickhouse"), var count] when int.TryParse(count, out var events) && events >= 365 =>
        await StoresBenchmark.RunAsync(engine, events),
    ["views"] => await ViewsBenchmark.RunAsync(10_000_000),
    ["reports"] => await ReportsBenchmark.RunAsync(10_000_000),
    ["reports", var count] when int.TryParse(count, out var events) && events >= 365 => await ReportsBenchmark.RunAsync(events),
    ["reports-memory", var file] => await ReportsBenchmark.MeasureMemoryAsync(file),
    ["pages" or "events" or "soak"] => await new LoadBenchmark(args[0] == "soak" ? 10 : 7).RunAsync(args[0]),
    ["pages" or "events" or "soak", var text] when int.TryParse(text, out var rounds) && rounds > 0 => await new LoadBenchmark(rounds).RunAsync(args[0]),
    ["lookup"] => await LookupBenchmark.RunAsync(),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/CookieConsent.Benchmarks -- <benchmark>

          agents <folder>    Accuracy and speed of bot detection and user-agent parsing. See docs/tracking.md for the folder.
          store <engine> <events>
                             Write rate, report time and size of sqlite, postgresql or clickhouse.
          views              View counts and top lists, on 10 million views of 100,000 entities.
          reports [events]   Reports against plain SQL, and their memory, on a year of 10 million events by default.
          pages [rounds]     What a page costs with the banner, after a choice, and with page views. Needs wrk.
          events [rounds]    How fast events are taken and stored. Needs wrk.
          soak [minutes]     Memory under a flood of distinct paths, agents and addresses. Needs wrk.
          lookup             HasConsentFor in a small and a large registry.
        """);
    return 2;
}
