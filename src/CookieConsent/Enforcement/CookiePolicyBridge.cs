using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>Tells <c>UseCookiePolicy</c> what our visitor has allowed, so that it does not ask for a consent of its own.</summary>
internal sealed class CookiePolicyBridge : IPostConfigureOptions<CookiePolicyOptions>
{
    public void PostConfigure(string? name, CookiePolicyOptions options)
    {
        if (options.CheckConsentNeeded is not { } isNeeded)
        {
            return;
        }

        options.CheckConsentNeeded = context => isNeeded(context) && !new TrackingConsentFeature(RequestConsent.Of(context)).HasConsent;

        var appOwn = options.OnAppendCookie;
        options.OnAppendCookie = append =>
        {
            var request = RequestConsent.Of(append.Context);
            append.IssueCookie |= CookieGuard.IsAllowed(request, request.Site.Guard.DeclarationsOf(append.CookieName));
            appOwn?.Invoke(append);
        };
    }
}
