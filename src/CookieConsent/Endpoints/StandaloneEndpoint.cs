using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Endpoints;

/// <summary><c>GET standalone.js</c>. Browsers ask each time whether it has changed, and mostly get a 304.</summary>
internal sealed class StandaloneEndpoint(StandaloneScript script)
{
    public Task HandleAsync(HttpContext context)
    {
        var consent = ConsentFeature.Of(context);
        if (!consent.Site.SharesPages)
        {
            // Many CDNs keep a file that ends in .js, and ignore Vary.
            consent.Cache.MarkPersonal();
        }

        return script.For(consent).ServeAsync(context);
    }
}
