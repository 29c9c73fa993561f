using System.Security.Claims;
using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Problems;
using CookieConsent.Analytics.Redaction;
using CookieConsent.Analytics.Routing;
using CookieConsent.Analytics.Settings;
using CookieConsent.Http;
using CookieConsent.Registry;
using CookieConsent.Requests;
using CookieConsent.Settings;
using CookieConsent.Tracking.Gate;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Collection;

/// <summary>The gate of the one path that all events take, and the place where they get what is known of their visitor.</summary>
internal sealed class Collector(
    IOptions<AnalyticsOptions> options,
    TrackingGate gate,
    ISessionIdProvider sessions,
    IUserAgentParser agents,
    ICountryResolver countries,
    ProxyWatch proxies,
    AnalyticsCalendar calendar)
{
    private readonly AnalyticsOptions _options = options.Value;
    private readonly string[] _excludedPaths = [.. options.Value.ExcludedPaths.Select(path => "/" + path.Trim().Trim('/'))];

    public bool CountsAnonymously => _options.WithoutConsent == WithoutConsent.CountAnonymously;

    /// <summary>What the server knows of the request's visitor, to be copied for each event. None if they may not be recorded.</summary>
    public AnalyticsEvent? Admit(HttpContext context)
    {
        var decision = _options.Collect ? gate.Check(context, AnalyticsConsent.Service) : TrackingDecision.Refused;
        var isAnonymous = decision == TrackingDecision.NotAsked && CountsAnonymously;
        if ((decision != TrackingDecision.Granted && !isAnonymous) || IsStaff(context))
        {
            return null;
        }

        var sender = Describe(context);
        if (isAnonymous)
        {
            MakeAnonymous(sender, context);
        }
        else
        {
            Identify(sender, context);
        }

        proxies.Observe(context, sender.Visitor);
        return sender;
    }

    /// <summary>Why this event is not recorded although its visitor is admitted, or none.</summary>
    /// <param name="context">The request.</param>
    /// <param name="sender">What <see cref="Admit"/> gave.</param>
    /// <param name="type">The event's type.</param>
    /// <param name="page">Its page.</param>
    public string? RejectionReason(HttpContext context, AnalyticsEvent sender, string type, RequestedPage? page) =>
        _options.KindOf(type) switch
        {
            _ when sender.IsAnonymous && type != EventTypes.PageView => "Only page views are counted without consent.",
            _ when type == EventTypes.Form && !MayRecordForms(context) => "The visitor has not consented to form interaction.",
            { Enabled: false } => $"Events of type '{type}' are turned off.",
            { SignedInOnly: true } when context.User.Identity?.IsAuthenticated != true =>
                $"Events of type '{type}' are recorded for signed-in users only.",
            _ when type == EventTypes.PageView && page?.Rule is { Counts: false } => "The page is not counted.",
            _ when page is not null && _excludedPaths.Length > 0
                && (IsExcluded(context, page.Path) || IsExcluded(context, page.Address)) => "The page is excluded.",
            _ => null,
        };

    /// <summary>Turns a copy of the sender into an event that happens now.</summary>
    public AnalyticsEvent Create(HttpContext context, AnalyticsEvent sender, string type, Guid? id = null)
    {
        var created = sender.Copy();
        created.Type = type;
        created.Instant = calendar.Now;
        created.Id = id ?? EventIds.Next(created.Instant);
        if (!sender.IsAnonymous && (_options.KindOf(type).StoreUserId ?? _options.Store.UserId))
        {
            created.UserId = CleanText.Fit(UserIdOf(context.User));
        }

        return created;
    }

    /// <summary>The hash is made by the writer, so that no request waits for the day's salt.</summary>
    public static void MakeAnonymous(AnalyticsEvent target, HttpContext context)
    {
        var agent = CleanText.Fit(context.Request.Headers.UserAgent.ToString(), EventLimits.UserAgentLength);
        target.IsAnonymous = true;

        // One person must not have the same hash on two sites.
        var site = ConsentFeature.Of(context).Site.Name is { } name ? $"\n{name}" : "";
        target.AnonymousSeed = $"{ClientAddress.Of(context)} {agent}{site}";
    }

    private static string? UserIdOf(ClaimsPrincipal user) => user.Identity is { IsAuthenticated: true } identity
        ? user.FindFirstValue(ClaimTypes.NameIdentifier) ?? user.FindFirstValue("sub") ?? identity.Name
        : null;

    private static string? LanguageOf(HttpRequest request)
    {
        var header = request.Headers.AcceptLanguage.ToString().AsSpan();
        var first = (header.IndexOfAny(',', ';') is >= 0 and var end ? header[..end] : header).Trim();
        if (first.Length is < 2 or > 16 || first.ToString() is not { } tag || !LanguageTags.IsValid(tag))
        {
            return null;
        }

        return tag is [_, _, '-', _, _] ? $"{tag[..2].ToLowerInvariant()}-{tag[3..].ToUpperInvariant()}" : tag.ToLowerInvariant();
    }

    private AnalyticsEvent Describe(HttpContext context)
    {
        var (request, store) = (context.Request, _options.Store);
        var client = agents.Parse(request.Headers.UserAgent.ToString());
        return new AnalyticsEvent
        {
            Host = store.Host ? CleanText.Fit(request.Host.Host.ToLowerInvariant()) : null,
            Device = !store.Device ? null : client.Device switch
            {
                DeviceClass.Desktop => "desktop",
                DeviceClass.Mobile => "mobile",
                DeviceClass.Tablet => "tablet",
                _ => null,
            },
            Browser = store.Browser ? CleanText.Fit(client.Browser) : null,
            System = store.System ? CleanText.Fit(client.System) : null,
            Language = store.Language ? LanguageOf(request) : null,
            Country = store.Country ? CleanText.Fit(countries.GetCountry(context)) : null,
        };
    }

    private void Identify(AnalyticsEvent sender, HttpContext context)
    {
        sender.Visitor = gate.VisitorOf(context);
        sender.Session = TrackingGate.FitId(sessions.GetSessionId(context));
        sender.IpAddress = _options.Store.IpAddress ? ClientAddress.Of(context) : null;
        sender.UserAgent = _options.Store.UserAgent ? CleanText.Fit(context.Request.Headers.UserAgent.ToString(), EventLimits.UserAgentLength) : null;
    }

    private bool MayRecordForms(HttpContext context) =>
        _options.Tracker.Modules.HasFlag(TrackerModules.Forms)
            && gate.Check(context, AnalyticsConsent.FormService) == TrackingDecision.Granted;

    private bool IsStaff(HttpContext context) =>
        (_options.ExcludedRoles.Count > 0 && _options.ExcludedRoles.Any(context.User.IsInRole)) || _options.Exclude?.Invoke(context) == true;

    /// <summary>A pattern may leave out the path base, and <c>/admin/*</c> covers <c>/admin</c> itself.</summary>
    private bool IsExcluded(HttpContext context, string path)
    {
        var pathBase = PathBaseFeature.Of(context);
        var inApp = pathBase.HasValue && path.StartsWith(pathBase.Value, StringComparison.OrdinalIgnoreCase) ? path[pathBase.Value.Length..] : path;
        foreach (var pattern in _excludedPaths)
        {
            if (Covers(pattern, path) || Covers(pattern, inApp))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Covers(string pattern, string path) =>
        Wildcard.Matches(pattern, path.AsSpan().TrimEnd('/')) || Wildcard.Matches(pattern, path.EndsWith('/') ? path : path + "/");
}
