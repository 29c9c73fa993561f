using System.Net;
using CookieConsent.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace CookieConsent.Analytics.Problems;

/// <summary>
/// Notices that the app takes a proxy's address for its visitors'. One request proves nothing, since anyone can send a header:
/// it takes several different people in a row, with nobody between them whose address was right.
/// </summary>
internal sealed class ProxyWatch(
    IOptions<AnalyticsOptions> options,
    IOptions<TrackingOptions> tracking,
    ProblemBoard board,
    IHostEnvironment environment,
    TimeProvider time)
{
    private const int PeopleBehindPrivateProxy = 3;
    private const int PeopleBehindPublicProxy = 10;
    private const int PeopleWithoutHeader = 20;
    private const int RequestsToClear = 20;

    /// <summary>Ten bits tell a few people apart, and identify nobody.</summary>
    private const int PersonBits = 1023;

    private readonly bool _usesAddresses = options.Value.RequestsPerMinute > 0
        || options.Value.WithoutConsent == WithoutConsent.CountAnonymously
        || options.Value.Store.IpAddress
        || !string.IsNullOrWhiteSpace(tracking.Value.CountryDatabase);

    private readonly Lock _counting = new();
    private readonly HashSet<int> _people = [];
    private DateTimeOffset _countingSince;
    private IPAddress? _lastPeer;
    private int _rightInARow;
    private volatile bool _isSettled;

    /// <param name="context">The request of somebody who may be counted.</param>
    /// <param name="visitor">Their id, if they have consented.</param>
    public void Observe(HttpContext context, string? visitor)
    {
        var headers = context.Request.Headers;
        var peer = context.Connection.RemoteIpAddress?.Plain();
        var isPrivate = ForwardedAddresses.IsPrivate(peer);
        var (header, client, isApplied) = ForwardedAddresses.Read(headers, peer);

        // A private client behind a public address sits behind their own company's proxy.
        var isDirect = !isPrivate && (client is null || ForwardedAddresses.IsPrivate(client));
        if (!_usesAddresses || isDirect || isApplied || (client is null && headers.ContainsKey("X-Original-For")))
        {
            NoteRight();
        }
        else if (client is not null)
        {
            NoteWrong(client.GetHashCode(), isPrivate ? PeopleBehindPrivateProxy : PeopleBehindPublicProxy, header);
        }
        else if (peer is not null)
        {
            // With no header, all that shows is many people on one private address. On an intranet each has their own.
            var last = Interlocked.Exchange(ref _lastPeer, peer);
            if (last is not null && !last.Equals(peer))
            {
                NoteRight();
            }
            else if (!environment.IsDevelopment())
            {
                NoteWrong(HashCode.Combine(visitor ?? headers.UserAgent.ToString()), PeopleWithoutHeader, header: null);
            }
        }
    }

    private void NoteRight()
    {
        if (_isSettled)
        {
            return;
        }

        lock (_counting)
        {
            if (!board.IsActive(ProblemKind.Proxy) || ++_rightInARow >= RequestsToClear)
            {
                _people.Clear();
                _isSettled = true;
                board.RuleOut(ProblemKind.Proxy);
            }
        }
    }

    private void NoteWrong(int person, int enough, string? header)
    {
        lock (_counting)
        {
            (_isSettled, _rightInARow) = (false, 0);
            if (time.GetUtcNow() is var now && now - _countingSince > ProblemKind.Proxy.Lasts)
            {
                _countingSince = now;
                _people.Clear();
            }

            _people.Add(HashCode.Combine(person) & PersonBits);
            if (_people.Count >= enough)
            {
                board.Raise(ProblemKind.Proxy, Describe(header));
            }
        }
    }

    private static string Describe(string? header) =>
        "Many people can count as one, and they share one rate limit. " + (header is null
            ? "Their requests come from one private address, with no header that names the visitor. "
                + "Make the proxy send X-Forwarded-For, and call app.UseForwardedHeaders() first."
            : $"Requests name the visitor in {header}, but the app does not use it. Call app.UseForwardedHeaders() first, "
                + "with ForwardedHeaders.XForwardedFor, each proxy in KnownProxies, and a ForwardLimit that covers them all.");
}
