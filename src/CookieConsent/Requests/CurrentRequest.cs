using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Requests;

/// <summary>
/// Tells singletons whom the calling code works for. A Blazor circuit has no request, so there it is one that the circuit makes up
/// from what it knows of its visitor.
/// </summary>
internal sealed class CurrentRequest(IHttpContextAccessor accessor)
{
    private readonly ConditionalWeakTable<SynchronizationContext, Func<HttpContext>> _byDispatcher = [];
    private readonly AsyncLocal<Func<HttpContext>?> _ofCaller = new();

    public HttpContext? Context => Circuit is { } circuit ? circuit() : accessor.HttpContext;

    /// <summary>
    /// The dispatcher comes first. When one visitor's action makes another's components render, as in a chat, the async locals
    /// are still those of the first.
    /// </summary>
    private Func<HttpContext>? Circuit =>
        SynchronizationContext.Current is { } dispatcher && _byDispatcher.TryGetValue(dispatcher, out var circuit)
            ? circuit
            : _ofCaller.Value;

    /// <summary>Makes all that runs on the caller's dispatcher work for this circuit.</summary>
    public void ClaimDispatcher(Func<HttpContext> circuit)
    {
        if (SynchronizationContext.Current is { } dispatcher)
        {
            _byDispatcher.AddOrUpdate(dispatcher, circuit);
        }
    }

    /// <summary>Does the same for the calling method, and for the tasks and timers that it starts.</summary>
    public void Enter(Func<HttpContext> circuit) => _ofCaller.Value = circuit;
}
