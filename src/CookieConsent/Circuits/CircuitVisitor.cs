using System.Security.Claims;
using CookieConsent.Http;
using CookieConsent.Requests;
using CookieConsent.Sites;
using CookieConsent.State;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CookieConsent.Circuits;

/// <summary>What one circuit knows of its visitor. It changes on the circuit's dispatcher, and can be read from any thread.</summary>
internal sealed class CircuitVisitor(
    IServiceProvider services,
    NavigationManager navigation,
    RequestFeatures features,
    PageRoutes routes,
    CookieConsentNotifier notifier)
{
    /// <summary>A consent cookie that cannot be read allows nothing, in any region.</summary>
    private static readonly string[] Unreadable = ["unknown"];

    private volatile Knowledge? _known;
    private KeyValuePair<object, object?>[] _items = [];
    private ISessionFeature? _session;
    private string? _announced;

    /// <summary>Whether this scope is that of a circuit, and not of a request.</summary>
    public bool IsInCircuit => _known is not null;

    public ClaimsPrincipal? User { get; set; }

    /// <summary>The page's nonce, once the page has told it.</summary>
    public string? Nonce { get; set; }

    private Knowledge Known => _known ?? throw new InvalidOperationException("The circuit has not opened.");

    private Site Site => ConsentFeature.Of(CreateContext(Known.Request)).Site;

    /// <summary>A request as the visitor would send it now. While the choice may have changed unseen, it allows nothing.</summary>
    public HttpContext Now() => CreateContext(Known is { IsCurrent: true } known ? known.Request : WithoutChoice());

    /// <summary>For our own components, which keep their content and its state over a short loss of the connection.</summary>
    public HttpContext LastKnown() => CreateContext(Known.Request);

    /// <summary>Starts with nothing but the app's address.</summary>
    public void Open()
    {
        _known = new(RequestCopy.Of(new Uri(navigation.BaseUri)), IsCurrent: false);
        Forget();
    }

    /// <summary>Reads the request that has just connected or reconnected.</summary>
    public void Connect(HttpContext connection)
    {
        (_items, _session) = ([.. connection.Items], connection.Feature<ISessionFeature>());
        Learn(RequestCopy.Of(connection));
    }

    public void Redeem(RequestCopy ticket) => Learn(Known.Request.With(Site, ticket));

    /// <summary>
    /// Takes the consent cookie's new values from the page. A withdrawal counts at once. A grant waits for the ticket, which
    /// brings the cookies that were set with it.
    /// </summary>
    public void Narrow(string[] values)
    {
        var next = Known.Request.WithChoice(Site, values);
        var (before, after) = (GrantedTo(Known.Request), GrantedTo(next));
        if (after.IsSubsetOf(before))
        {
            Change(Known with { Request = next });
        }
        else if (!before.IsSubsetOf(after))
        {
            Doubt();
        }
    }

    /// <summary>The choice may change without our hearing of it, until the next connection or ticket.</summary>
    public void Doubt() => Change(Known with { IsCurrent = false });

    /// <summary>The page cannot tell us of the choice at all.</summary>
    public void Forget() => Change(new(WithoutChoice(), IsCurrent: false));

    private static ConsentState StateOf(HttpContext context) => ConsentFeature.Of(context).ReadForResponse();

    private HashSet<string> GrantedTo(RequestCopy request) => [.. StateOf(CreateContext(request)).Granted.Select(subject => subject.Key)];

    private RequestCopy WithoutChoice() => Known.Request.WithChoice(Site, Unreadable);

    private void Learn(RequestCopy request) => Change(new(request, IsCurrent: true));

    private void Change(Knowledge next)
    {
        _known = next;
        var (before, now) = (_announced, $"{StateOf(Now()).CacheKey} {StateOf(LastKnown()).CacheKey}");
        _announced = now;
        if (before is not null && before != now)
        {
            notifier.Notify();
        }
    }

    /// <summary>Each caller gets its own, since a context is not safe for threads, and since answers expire.</summary>
    private HttpContext CreateContext(RequestCopy request)
    {
        var context = request.ToContext(services, User);
        var url = new Uri(navigation.Uri);
        var path = PathString.FromUriComponent(url);
        context.Request.Path = path.StartsWithSegments(context.Request.PathBase, out var inApp) ? inApp : path;
        context.Request.QueryString = QueryString.FromUriComponent(url);

        // Trackers need the page's attributes, and its route tells which parts of the path are secret.
        var page = routes.Find(context.Request.Path.Value ?? "");
        context.Request.RouteValues = new(page?.Values);
        context.SetEndpoint(page?.Endpoint);
        context.Items = _items.ToDictionary();
        context.Features.Set(_session);
        context.Features.Set(new PageNonceFeature(Nonce));
        PathBaseFeature.Remember(context);
        features.AddTo(context);
        return context;
    }

    private sealed record Knowledge(RequestCopy Request, bool IsCurrent);
}
