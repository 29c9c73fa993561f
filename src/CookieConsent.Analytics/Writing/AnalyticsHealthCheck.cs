using CookieConsent.Analytics.Problems;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace CookieConsent.Analytics.Writing;

/// <summary>Asks the writer for a write, so that the answer is about the store as it is now, and adds this app's problems.</summary>
internal sealed class AnalyticsHealthCheck(BatchWriter writer, EventQueue queue, ProblemMonitor monitor) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        // While the store is known to be down the writer keeps trying by itself, and a probe need not wait for it.
        var works = writer.Failure is null && await writer.StoreAsync([]).WaitAsync(cancellationToken) is not null;
        var problems = (await monitor.LookAsync(cancellationToken)).FindAll(problem => problem.IsOwn);
        var data = new Dictionary<string, object>
        {
            ["queueDepth"] = queue.Depth,
            ["queueCapacity"] = queue.Capacity,
            ["problems"] = string.Join(',', problems.Select(problem => problem.Kind)),
        };

        var isHealthy = works && !problems.Exists(problem => problem.IsFailure);
        var store = isHealthy ? "The analytics store works." : works ? "" : "The analytics store fails.";
        var description = $"{store} {string.Join(' ', problems)}".Trim();
        return isHealthy
            ? HealthCheckResult.Healthy(description, data)
            : new HealthCheckResult(context.Registration.FailureStatus, description, writer.Failure, data);
    }
}
