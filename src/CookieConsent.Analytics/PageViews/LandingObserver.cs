using CookieConsent.Analytics.Collection;
using CookieConsent.Analytics.Events;
using CookieConsent.Analytics.Settings;
using CookieConsent.Analytics.Writing;
using CookieConsent.Choices;
using CookieConsent.Circuits;
using CookieConsent.Requests;
using CookieConsent.Tracking.Gate;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.PageViews;

/// <summary>Records the page on which analytics was granted: once, with its referrer and campaign.</summary>
internal sealed class LandingObserver(
    IOptions<AnalyticsOptions> options,
    CollectionState state,
    ComponentRoutes routes,
    Collector collector,
    PageViewRecorder recorder,
    EventQueue queue) : IConsentObserver
{
    private static readonly Uri AnyOrigin = new("http://localhost");

    public Task OnChoiceAsync(ConsentChoice choice)
    {
        // Admitting the visitor also gives them their id, before any two requests can race for one.
        if (choice.NewlyGranted.Contains(AnalyticsConsent.Service)
            && collector.Admit(choice.HttpContext) is { } sender
            && choice.Page is { } origin)
        {
            Record(choice, origin, sender);
        }

        return Task.CompletedTask;
    }

    private void Record(ConsentChoice choice, ChoicePage origin, AnalyticsEvent sender)
    {
        var context = choice.HttpContext;
        if (origin.Context == LandingContextProvider.AlreadyCounted
            || origin.Url is null
            || RequestedPage.FromUrl(origin.Url, context.Request.Host) is not { } page)
        {
            return;
        }

        // After htmx, Turbo or Blazor has navigated, the note is still that of the first page.
        var note = LandingNote.Parse(origin.Context) is { } parsed
            && parsed.Page == LandingContextProvider.KeyOf(origin.Url, context.Request.Host) ? parsed : null;
        var routed = note is null ? routes.Find(new Uri(AnyOrigin, origin.Url).AbsoluteUri, context.Request.PathBase) : null;
        var isCounted = routed?.Endpoint?.Metadata.GetMetadata<IPageViewRule>()?.Counts
            ?? (state.CountsAllPages || state.HasTracker(ConsentFeature.Of(context).Site));
        var status = note?.Status ?? (isCounted ? StatusCodes.Status200OK : 0);
        page = note is null ? page.At(routed?.Endpoint, routed?.Values) : page with { Route = note.Route, Path = note.Path ?? page.Path };
        if (status == 0 || recorder.Record(context, sender, page, HttpMethods.Get, status, origin.Referrer ?? note?.Referrer) is not { } view)
        {
            return;
        }

        if (origin.Reloads)
        {
            LandingCookie.Set(context, page);
        }

        var service = ConsentFeature.Of(context).Site.Resolve(AnalyticsConsent.Service);
        if (options.Value.WithoutConsent == WithoutConsent.CountAnonymously
            && TrackingGate.DecisionOf(new Permissions(choice.Change.Before), service) == TrackingDecision.NotAsked)
        {
            var retraction = new AnalyticsEvent { Id = EventIds.Next(view.Instant), Instant = view.Instant, Type = EventTypes.Retraction, Path = view.Path };
            Collector.MakeAnonymous(retraction, context);
            queue.Add(retraction);
        }
    }
}
