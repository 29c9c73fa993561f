using CookieConsent.Circuits;
using CookieConsent.Http;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Endpoints;

/// <summary><c>GET circuit</c>: a ticket, which the page passes on to its Blazor circuit.</summary>
internal sealed class CircuitEndpoint(CircuitTickets tickets)
{
    public Task HandleAsync(HttpContext context) => SameOrigin.Allows(context.Request)
        ? Results.Text(tickets.Write(ConsentRoute.Begin(context))).ExecuteAsync(context)
        : Problem.WriteAsync(context, StatusCodes.Status403Forbidden, "Only this site's own pages can ask for a circuit's ticket.");
}
