namespace CookieConsent;

/// <summary>A visitor sends the same cookies with each request, so the latest verdicts are kept for a moment.</summary>
internal sealed class RecentStandings(ConsentSite site)
{
    private const int Slots = 1024;
    private const long MaxSeconds = 60;

    private readonly Entry?[] _entries = new Entry?[Slots];

    public Standing Of(HttpContext context)
    {
        var signals = VisitorSignals.Read(context, site);
        var count = 0;
        var found = ReadOnlySpan<char>.Empty;
        foreach (var cookie in new RawCookies(context.Request))
        {
            if (cookie.Name.SequenceEqual(site.Options.CookieName))
            {
                count++;
                found = cookie.Value;
            }
        }

        if (count > 1 || found.Length > ChoiceFormat.MaxLength || (count == 1 && found.IsEmpty))
        {
            return Standing.Evaluate(site, ChoiceCookie.Read(context.Request, site.Options), signals);
        }

        // The end of the value is its checksum, which tells values apart well enough to pick a slot.
        var now = site.Time.GetUtcNow().ToUnixTimeSeconds();
        ref var slot = ref _entries[(uint)HashCode.Combine(string.GetHashCode(found[Math.Max(0, found.Length - 8)..]), signals) % Slots];
        if (slot is { } known && known.Standing.Signals == signals && now >= known.From && now <= known.Until && found.SequenceEqual(known.Value))
        {
            return known.Standing;
        }

        var standing = Standing.Evaluate(site, ChoiceCookie.Read(context.Request, site.Options), signals);
        slot = new Entry(found.ToString(), standing, now, Math.Min(now + MaxSeconds, NextExpiry(standing, now)));
        return standing;
    }

    /// <summary>The last second in which all the answers that hold now still do.</summary>
    private long NextExpiry(Standing standing, long now)
    {
        var next = long.MaxValue;
        foreach (var answer in standing.Stored?.Answers ?? [])
        {
            var last = answer.Time + (long)site.Options.Lifetime.TotalSeconds;
            next = last >= now ? Math.Min(next, last) : next;
        }

        return next;
    }

    private sealed record Entry(string Value, Standing Standing, long From, long Until);
}
