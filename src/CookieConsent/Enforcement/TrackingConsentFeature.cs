using Microsoft.AspNetCore.Http.Features;

namespace CookieConsent;

/// <summary>The framework's one yes or no, for code that was written against it. Yes means that everything is granted.</summary>
internal sealed class TrackingConsentFeature(RequestConsent request) : ITrackingConsentFeature
{
    public bool IsConsentNeeded => request.Registry.Choosable.Length > 0;

    public bool HasConsent => IsConsentNeeded && request.Consult().AllowsEverything;

    public bool CanTrack => !IsConsentNeeded || HasConsent;

    private bool GrantsNeedProof => request.Context.RequestServices.GetService<IGrantGate>() is not null;

    public void GrantConsent() => Defer(ConsentAction.AcceptAll);

    public void WithdrawConsent() => Defer(ConsentAction.AcceptEssentials);

    public string CreateConsentCookie()
    {
        if (GrantsNeedProof)
        {
            throw new InvalidOperationException(
                "CreateConsentCookie() would let a script grant everything with no record of it. Replace its banner with <cookie-consent-view />.");
        }

        request.IsPersonal = true;
        return ChoiceCookie.Header(request.Context.Request, request.Site, Preview(request.Consult(), ConsentAction.AcceptAll).Stored!);
    }

    private Standing Preview(Standing before, ConsentAction action) =>
        new ChoiceChange(request.Site, before, new Selection(action), takeGrants: true, issueId: false).After;

    /// <summary>
    /// These calls are synchronous and callbacks are not. So the choice is saved as the response starts.
    /// It counts at once, unless it is a grant whose record has yet to be stored.
    /// </summary>
    private void Defer(ConsentAction action)
    {
        if (request.Context.Response.HasStarted)
        {
            return;
        }

        request.IsPersonal = true;
        request.Standing = action == ConsentAction.AcceptAll && GrantsNeedProof ? request.Arrival : Preview(request.Arrival, action);
        request.DeferredChoice = async () =>
        {
            request.Standing = request.Arrival;
            if (await ChoiceProcessor.ApplyAsync(request, new Selection(action), isStale: false) is { } denial)
            {
                request.Context.Response.StatusCode = denial.StatusCode;
                Problem.SetRetryAfter(request.Context.Response, denial.RetryAfter);
            }
        };
    }
}
