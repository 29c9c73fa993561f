using System.Collections.Concurrent;
using System.Net;

namespace CookieConsent.Analytics.Tests.Writing;

/// <summary>Browsers that post batches to the hosts in turn, and send each again until it is acknowledged, but never after.</summary>
public sealed class RetryingLoad : IAsyncDisposable
{
    private readonly ConcurrentQueue<Guid> _acknowledged = new();
    private readonly Task _senders;
    private volatile bool _isFinishing;
    private volatile bool _isAbandoned;
    private volatile bool _hasRetried;

    public RetryingLoad(params HostProcess[] hosts) => _senders = Task.WhenAll(Enumerable.Range(0, 4).Select(number => SendAsync(hosts, number)));

    public Task UntilMoreAsync(int events)
    {
        var goal = _acknowledged.Count + events;
        return HostProcess.UntilAsync(() => Task.FromResult(_acknowledged.Count >= goal));
    }

    public Task UntilRetriedAsync() => HostProcess.UntilAsync(() => Task.FromResult(_hasRetried));

    /// <returns>The ids of all that was sent, in order.</returns>
    public async Task<List<Guid>> FinishAsync()
    {
        _isFinishing = true;
        await _senders.WaitAsync(TimeSpan.FromMinutes(1));
        return [.. _acknowledged.Order()];
    }

    public async ValueTask DisposeAsync()
    {
        _isAbandoned = true;
        await _senders;
    }

    private static async Task<bool> TryPostAsync(HostProcess host, List<(Guid Id, string Name)> batch)
    {
        try
        {
            return (await host.PostAsync(batch)).StatusCode == HttpStatusCode.Accepted;
        }
        catch (Exception exception) when (exception is HttpRequestException or IOException or System.Net.Sockets.SocketException)
        {
            return false;
        }
    }

    private async Task SendAsync(HostProcess[] hosts, int turn)
    {
        while (!_isFinishing && !_isAbandoned)
        {
            List<(Guid Id, string Name)> batch = [.. Enumerable.Range(0, 10).Select(_ => (Guid.NewGuid(), "load"))];
            while (!_isAbandoned && !await TryPostAsync(hosts[turn++ % hosts.Length], batch))
            {
                _hasRetried = true;
                await Task.Delay(50);
            }

            batch.ForEach(posted => _acknowledged.Enqueue(posted.Id));
        }
    }
}
