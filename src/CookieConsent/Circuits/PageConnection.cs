using CookieConsent.Http;
using CookieConsent.Logging;
using CookieConsent.Markup;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace CookieConsent.Circuits;

/// <summary>The circuit's end of the line to <c>Client/blazor.ts</c>, which tells it of each change of the choice.</summary>
internal sealed class PageConnection(
    CircuitVisitor visitor, IJSRuntime script, NavigationManager navigation, CircuitTickets tickets, ConsentLog log) : IDisposable
{
    public const string AssetName = "blazor.js";

    private DotNetObjectReference<PageConnection>? _reference;
    private int _attempt;

    /// <summary>Completes when the page has answered, or has failed to. It never throws.</summary>
    public Task Started { get; private set; } = Task.CompletedTask;

    /// <summary>Nothing may wait for this in a reconnect, during which the circuit reads no answer.</summary>
    public void Start() => Started = StartAsync(++_attempt);

    /// <summary>The answer to a call that was under way will never come.</summary>
    public void Stop() => _attempt++;

    /// <summary>
    /// Whether the browser shows this URL as a new page that no request has loaded. It says so once, to whoever asks first.
    /// </summary>
    public async Task<bool> TakeNavigationAsync(string url)
    {
        // The router goes first. It may yet redirect, or have the browser load the URL.
        await Task.Yield();
        await Started;
        try
        {
            return await script.InvokeAsync<bool>("CookieConsentBlazor.takeNavigation", url);
        }
        catch (Exception exception) when (exception is JSException or JSDisconnectedException or OperationCanceledException)
        {
            // The visitor has left, or the script is missing, which has been logged.
            return false;
        }
    }

    /// <inheritdoc cref="CircuitVisitor.Narrow"/>
    [JSInvokable]
    public void ReadCookie(string[] values) => visitor.Narrow(values);

    [JSInvokable]
    public void ReadTicket(string ticket)
    {
        if (tickets.Read(ticket) is { } request)
        {
            visitor.Redeem(request);
        }
    }

    public void Dispose() => _reference?.Dispose();

    private async Task StartAsync(int attempt)
    {
        try
        {
            var consent = ConsentFeature.Of(visitor.LastKnown());
            var links = new PageLinks(consent);

            // A Razor view that embeds components has no tag for it.
            await script.InvokeVoidAsync("import", navigation.ToAbsoluteUri(links.Asset(AssetName)).AbsoluteUri);
            _reference ??= DotNetObjectReference.Create(this);
            var root = navigation.ToAbsoluteUri(links.Root).AbsoluteUri;
            visitor.Nonce = await script.InvokeAsync<string?>(
                "CookieConsentBlazor.follow", _reference, root, Routes.Circuit, consent.Site.Options.CookieName);
        }
        catch (Exception exception)
        {
            if (attempt == _attempt && exception is not JSDisconnectedException)
            {
                log.CircuitCannotFollow(exception);
                visitor.Forget();
            }
        }
    }
}
