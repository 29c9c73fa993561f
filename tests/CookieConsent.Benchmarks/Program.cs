using CookieConsent.Benchmarks;

#if DEBUG
Console.Error.WriteLine("This is a Debug build, so its times mean little. Add -c Release.");
#endif

return args switch
{
    ["agents", var folder] => AgentsBenchmark.Run(folder),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/CookieConsent.Benchmarks -- <benchmark>

          agents <folder>    Accuracy and speed of bot detection and user-agent parsing. See docs/tracking.md for the folder.
        """);
    return 2;
}
