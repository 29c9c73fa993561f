using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>The cookies that the app's authentication schemes are set up to write.</summary>
internal sealed class SignInCookies(IServiceProvider services, ILogger<SignInCookies> logger)
{
    public IReadOnlyList<(string Name, TimeSpan? Lifetime)> All => field ??=
        [.. services.GetRequiredService<IOptions<AuthenticationOptions>>().Value.Schemes.Select(OptionsOf).SelectMany(CookiesOf)];

    private static IEnumerable<(string, TimeSpan?)> CookiesOf(object? options) => options switch
    {
        CookieAuthenticationOptions { Cookie.Name: { } name } cookie => [(name, cookie.Cookie.MaxAge ?? cookie.ExpireTimeSpan)],

        // Correlation, nonce and state cookies. Reflection finds those of handlers in packages that we don't reference.
        RemoteAuthenticationOptions remote => remote.GetType().GetProperties()
            .Where(property => property.PropertyType == typeof(CookieBuilder))
            .Select(property => property.GetValue(remote) as CookieBuilder)
            .Where(cookie => cookie?.Name is not null)
            .Select(cookie => ($"{cookie!.Name}*", (TimeSpan?)(cookie.MaxAge ?? cookie.Expiration ?? remote.RemoteAuthenticationTimeout))),
        _ => [],
    };

    private object? OptionsOf(AuthenticationSchemeBuilder scheme)
    {
        var handler = scheme.HandlerType;
        while (handler is not null && !(handler.IsGenericType && handler.GetGenericTypeDefinition() == typeof(AuthenticationHandler<>)))
        {
            handler = handler.BaseType;
        }

        if (handler?.GenericTypeArguments[0] is not { } type
            || !(type.IsAssignableTo(typeof(CookieAuthenticationOptions)) || type.IsAssignableTo(typeof(RemoteAuthenticationOptions))))
        {
            return null;
        }

        try
        {
            var monitor = (IOptionsMonitor<object>)services.GetRequiredService(typeof(IOptionsMonitor<>).MakeGenericType(type));
            return monitor.Get(scheme.Name);
        }
        catch (Exception exception)
        {
            // Schemes that are configured for each tenant or request have no options at start-up.
            logger.SchemeUnreadable(exception, scheme.Name);
            return null;
        }
    }
}
