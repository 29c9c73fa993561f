using CookieConsent.Requests;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Circuits;

/// <summary>Makes every circuit of the app follow its visitor's choice, whether or not it has one of our components.</summary>
internal sealed class ConsentCircuitHandler(
    CircuitVisitor visitor,
    PageConnection page,
    CurrentRequest current,
    IHttpContextAccessor accessor,
    AuthenticationStateProvider? authentication = null) : CircuitHandler
{
    private readonly Func<HttpContext> _visitor = visitor.Now;

    /// <summary>First, so that the app's own handlers can ask.</summary>
    public override int Order => int.MinValue;

    public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        visitor.Open();
        ReadConnection();
        current.ClaimDispatcher(_visitor);
        current.Enter(_visitor);
        return Task.CompletedTask;
    }

    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        ReadConnection();
        page.Start();
        return Task.CompletedTask;
    }

    public override Task OnConnectionDownAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        page.Stop();
        visitor.Doubt();
        return Task.CompletedTask;
    }

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next) =>
        async context =>
        {
            if (visitor.IsInCircuit)
            {
                current.Enter(_visitor);
            }

            await next(context);
        };

    /// <summary>Under long polling and Azure SignalR there is no request, and the circuit waits for its first ticket.</summary>
    private void ReadConnection()
    {
        var connection = accessor.HttpContext;

        // The framework's own provider has the connection's user at hand. Another may call into the page for it.
        visitor.User = connection?.User
            ?? (authentication is IHostEnvironmentAuthenticationStateProvider
                && authentication.GetAuthenticationStateAsync() is { IsCompletedSuccessfully: true } state ? state.Result.User : null);
        if (connection is not null)
        {
            visitor.Connect(connection);
            ConsentFeature.Of(connection).Follow(_visitor);
        }
    }
}
