using System.Diagnostics;
using CookieConsent.TestSupport;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Benchmarks;

/// <summary><c>HasConsentFor</c> after a request's first call, in a small registry and a large one.</summary>
internal static class LookupBenchmark
{
    private const int Calls = 2_000_000;

    public static async Task<int> RunAsync()
    {
        await using var small = await StartAsync(services: 5, cookiesEach: 2);
        await using var large = await StartAsync(services: 50, cookiesEach: 20);
        var (few, many) = (await ContextAsync(small), await ContextAsync(large));

        var rounds = Enumerable.Range(0, 21).Select(_ => (Few: Time(few), Many: Time(many))).Skip(10).OrderBy(round => round.Many.Nanoseconds / round.Few.Nanoseconds);
        var (withFew, withMany) = rounds.ElementAt(5);
        Console.WriteLine($"HasConsentFor: {withFew.Nanoseconds:F0} ns with 10 cookies, {withMany.Nanoseconds:F0} ns with 1,000 "
            + $"(ratio {withMany.Nanoseconds / withFew.Nanoseconds:F2}), {withFew.Bytes + withMany.Bytes} bytes allocated");
        return 0;
    }

    private static Task<TestSite> StartAsync(int services, int cookiesEach) => TestSite.StartAsync(cookies =>
    {
        foreach (var service in Enumerable.Range(0, services))
        {
            cookies.Optional().Service($"service{service}", declared =>
            {
                foreach (var number in Enumerable.Range(0, cookiesEach))
                {
                    declared.Cookie($"cookie{service}_{number}", cookie => cookie.Session());
                }
            });
        }
    });

    private static async Task<HttpContext> ContextAsync(TestSite site)
    {
        var visitor = site.NewVisitor();
        await visitor.ChooseAsync("accept-all");
        return new DefaultHttpContext { RequestServices = site.App.Services, Request = { Headers = { Cookie = visitor.Jar.GetCookieHeader(site.Url) } } };
    }

    private static (double Nanoseconds, long Bytes) Time(HttpContext context)
    {
        string[] names = ["optional", "service3", "cookie4_1", "cookie0_0"];
        var granted = context.HasConsentFor(names[0]);
        var (allocated, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
        for (var i = 0; i < Calls; i++)
        {
            granted &= context.HasConsentFor(names[i % names.Length]);
        }

        return granted
            ? (Stopwatch.GetElapsedTime(start).TotalNanoseconds / Calls, GC.GetAllocatedBytesForCurrentThread() - allocated)
            : throw new InvalidOperationException("The visitor should have granted everything.");
    }
}
