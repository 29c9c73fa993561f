using CookieConsent.Analytics.Events;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Analytics.Collection;

/// <summary>Makes the events that take back a page view, which a better one replaces.</summary>
internal static class Retraction
{
    /// <summary>Takes back the visitor's last view of this path.</summary>
    public static AnalyticsEvent Of(AnalyticsEvent replacement, string path)
    {
        var retraction = Create(replacement, path, idMask: 1);
        (retraction.Visitor, retraction.IsAnonymous, retraction.AnonymousSeed) =
            (replacement.Visitor, replacement.IsAnonymous, replacement.AnonymousSeed);
        return retraction;
    }

    /// <summary>Takes back the view of the same page that was counted before the visitor consented.</summary>
    public static AnalyticsEvent OfAnonymous(AnalyticsEvent replacement, HttpContext context)
    {
        var retraction = Create(replacement, replacement.Path, idMask: 2);
        Collector.MakeAnonymous(retraction, context);
        return retraction;
    }

    /// <summary>Its id follows from that of the replacement, so that a batch that is sent twice takes back only one view.</summary>
    private static AnalyticsEvent Create(AnalyticsEvent replacement, string? path, byte idMask)
    {
        var id = replacement.Id.ToByteArray();
        id[^1] ^= idMask;
        return new() { Id = new(id), Instant = replacement.Instant, Type = EventTypes.Retraction, Path = path };
    }
}
