using System.Text.Json;
using CookieConsent.Assets;
using CookieConsent.ViewCounts.Requests;
using CookieConsent.ViewCounts.Settings;
using CookieConsent.ViewCounts.Storage;
using Microsoft.Extensions.Caching.Hybrid;

namespace CookieConsent.ViewCounts.Counting;

/// <summary>Keeps counts in the app's <see cref="HybridCache"/>.</summary>
internal sealed class RememberedCounts(HybridCache cache, ViewCountCalendar calendar)
{
    private const long MaxLifetime = 3650 * TimeSpan.MillisecondsPerDay;

    /// <summary>Reads the counts, through the cache if the request says so. Each type of answer has entries of its own.</summary>
    public async Task<T> GetAsync<T>(
        ViewRequest request, ViewFilter filter, object[]? keys, Func<CancellationToken, Task<T>> read, CancellationToken cancellation)
    {
        var now = calendar.Now;
        if (request.Remember is not { } expiry || expiry.From(now) <= now)
        {
            return await read(cancellation);
        }

        // A sliding period has other ends at each call, so its name stands for it.
        var period = request.Period is { Slides: true } ? request.Period.ToString() : $"{filter.Span}";
        var question = JsonSerializer.Serialize(new { keys, filter.Collection, filter.Unique, period, answer = typeof(T).Name });
        var key = $"{TagOf(request.Tables, key: null)}:{ShortHash.Of(question)}";
        var lifetime = TimeSpan.FromMilliseconds(Math.Min(expiry.From(now) - now, MaxLifetime));
        var options = new HybridCacheEntryOptions { Expiration = lifetime, LocalCacheExpiration = lifetime };
        string[] tags = [TagOf(request.Tables, key: null), .. (keys ?? []).Select(entity => TagOf(request.Tables, entity))];

        ValueTask<Entry<T>> Get() =>
            cache.GetOrCreateAsync(key, async token => new Entry<T>(await read(token), now, expiry.From(now)), options, tags, cancellation);

        // The entry may be from a caller who allowed a longer time, and the cache does not follow the app's clock.
        var entry = await Get();
        if (Math.Min(entry.ExpiresAt, expiry.From(entry.CountedAt)) <= now)
        {
            await cache.RemoveAsync(key, cancellation);
            entry = await Get();
        }

        return entry.Counts;
    }

    public async Task ForgetAsync(ViewTables tables, object? key, CancellationToken cancellation) => await cache.RemoveByTagAsync(TagOf(tables, key), cancellation);

    /// <summary>A database may ignore the case of a key, and forgetting too much does no harm.</summary>
    private static string TagOf(ViewTables tables, object? key) => key is null
        ? $"views:{tables.EntityType.Name}"
        : $"views:{tables.EntityType.Name}:{ShortHash.Of(JsonSerializer.Serialize((key as string)?.ToUpperInvariant() ?? key))}";

    internal sealed record Entry<T>(T Counts, long CountedAt, long ExpiresAt);
}
