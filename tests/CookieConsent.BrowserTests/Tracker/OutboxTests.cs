using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.BrowserTests.Tracker;

public sealed class OutboxTests : TrackerTest
{
    private readonly ConcurrentQueue<string> _authorizations = [];
    private volatile int _status;
    private int _posts;

    [Fact]
    public async Task Going_offline_reloading_and_closing_a_tab_lose_and_double_nothing()
    {
        await StartAsync();
        await Visitor.Context.SetOfflineAsync(true);
        Assert.False(await Page.EvaluateAsync<bool>("Tracker.track('offline'); Tracker.flush()"));
        await Visitor.Context.SetOfflineAsync(false);
        await Page.WaitForFunctionAsync("Tracker.health().sent === 1");

        _status = 503;
        await Page.EvaluateAsync("Tracker.track('reloaded')");
        await Page.ReloadAsync();
        _status = 0;
        await StoredAsync("custom", stored => stored.Name == "reloaded");

        // Only the beacon can deliver this one, since the first tab does not send meanwhile.
        var other = await Visitor.NewTabToCloseAsync();
        await other.GotoAsync("/tracked");
        await other.EvaluateAsync("Tracker.track('closed')");
        await Page.EvaluateAsync("window.Tracker = null");
        await other.CloseAsync(new() { RunBeforeUnload = true });
        await StoredAsync("custom", stored => stored.Name == "closed");
        await Page.ReloadAsync();

        Assert.Equal(["offline", "reloaded", "closed"], await NamesAsync());
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length"));
    }

    [Fact]
    public async Task A_503_is_retried_by_itself_after_Retry_After_and_a_permanent_refusal_is_not()
    {
        await StartAsync();
        await Page.Clock.InstallAsync();
        _status = 400;
        Assert.True(await Page.EvaluateAsync<bool>("Tracker.track('refused'); Tracker.flush()"));
        _status = 503;
        Assert.False(await Page.EvaluateAsync<bool>("Tracker.track('delayed'); Tracker.flush()"));

        _status = 0;
        await Page.Clock.FastForwardAsync("30:00");
        Assert.False(await Page.EvaluateAsync<bool>("Tracker.flush()"));
        Assert.Equal(2, _posts);
        await Page.Clock.FastForwardAsync("31:00");
        await Page.WaitForFunctionAsync("Tracker.health().sent === 1");

        Assert.Equal(["delayed"], await NamesAsync());
        Assert.Equal(3, _posts);
    }

    [Fact]
    public async Task The_oldest_the_expired_the_damaged_and_the_oversized_go_and_format_1_is_still_sent()
    {
        await StartAsync(maxQueue: 3);
        await Page.EvaluateAsync("""
            for (const [digit, hours] of [[1, 73], [2, 71]]) {
                const id = `0000000000000000000000000000000${digit}`;
                localStorage[`site-tracker:outbox1:${id}`] =
                    `{"id":"${id}","timestamp":${Date.now() - hours * 3600000},"type":"custom","name":"${hours} hours","url":"/","properties":{}}`;
            }
            localStorage['site-tracker:outbox1:damaged'] = '{';
            Tracker.track('before');
            Tracker.track('huge', { rows: Array(32).fill(Array(32).fill('x'.repeat(256))) });
            Tracker.track('after');
            """);
        Assert.Equal(["71 hours", "before", "after"], await NamesAsync());
        Assert.Equal(1, _posts);

        await Page.EvaluateAsync("[...'abcde'].forEach(name => Tracker.track(name))");
        Assert.Equal(["c", "d", "e"], (await NamesAsync()).Skip(3));
        Assert.Equal("4 0", await Page.EvaluateAsync<string>("`${Tracker.health().dropped} ${localStorage.length}`"));
    }

    [Theory]
    [InlineData("Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('Blocked', 'SecurityError'); } })")]
    [InlineData("for (let size = 1 << 22, n = 0; size; ) try { localStorage[n++] = 'x'.repeat(size); } catch { size >>= 1; }")]
    public async Task With_storage_blocked_or_full_events_are_sent_from_memory(string spoil)
    {
        await StartAsync();
        await Page.EvaluateAsync($"() => {{ {spoil}; Tracker.track('kept'); }}");

        Assert.Equal(["kept"], await NamesAsync());
        Assert.True(await Page.EvaluateAsync<bool>("!Tracker.health().persistent && !Tracker.health().queued"));
    }

    [Fact]
    public async Task A_full_queue_drops_minor_events_before_a_conversion()
    {
        await StartAsync(maxQueue: 3);
        await Page.EvaluateAsync("""
            Tracker.conversion('paid');
            [...'abcde'].forEach(name => Tracker.track(name));
            Tracker.use(core => [...'vwxyz'].forEach(name => core.emit('play', name)));
            """);

        Assert.Equal(["paid", "d", "e"], (await StoredAsync("conversion", "custom", "play")).Select(stored => stored.Name));
    }

    [Fact]
    public async Task Two_tabs_that_send_large_batches_at_once_store_each_event_once()
    {
        await StartAsync();
        var other = await Visitor.Context.NewPageAsync();
        await other.GotoAsync("/tracked");
        const string Burst = "tab => { for (let n = 0; n < 110; n++) Tracker.track(tab + n, { text: Array(4).fill('x '.repeat(128)) }); }";
        await Task.WhenAll(Page.EvaluateAsync(Burst, "a"), other.EvaluateAsync(Burst, "b"));

        // A full batch does not wait for the interval.
        await other.WaitForFunctionAsync("!Tracker.health().queued");
        var names = await NamesAsync();
        Assert.Equal((220, 220), (names.Count, names.Distinct().Count()));
    }

    [Fact]
    public async Task Health_gives_the_last_error_of_the_network_the_server_or_an_event()
    {
        await StartAsync();
        Task<string> LastErrorAsync(string name) =>
            Page.EvaluateAsync<string>($"Tracker.track('{name}'); Tracker.flush().then(() => `${{Tracker.health().lastError}}`)");

        Assert.Equal("undefined", await LastErrorAsync("fine"));
        _status = 403;
        Assert.Equal("HTTP 403", await LastErrorAsync("refused"));
        _status = 0;
        Assert.Equal("HTTP 403", await LastErrorAsync("fine"));
        Assert.Equal("This type of event needs a 'name'.", await LastErrorAsync(""));
        await Visitor.Context.SetOfflineAsync(true);
        Assert.StartsWith("TypeError", await LastErrorAsync("offline"));
    }

    [Fact]
    public async Task A_bundled_tracker_sends_through_the_sites_fetch_also_as_the_page_goes()
    {
        var script = await NodeModules.BundleAsync(
            """
            import { createTracker } from "./core";
            Tracker.destroy();
            window.Tracker = createTracker({
              flushInterval: 600000,
              fetch(url, init) {
                if (!window.token) throw new Error("No token");
                return fetch(url, { ...init, headers: { Authorization: `Bearer ${token}` } });
              },
            });
            """,
            Repository.PathOf("src/CookieConsent.Analytics/Client/tracker"));
        await StartAsync();
        await Page.GotoAsync("about:blank");
        var tab = await Visitor.NewTabToCloseAsync();
        await tab.GotoAsync("/tracked");
        await tab.EvaluateAsync($"() => {{ {script} }}");

        Assert.False(await tab.EvaluateAsync<bool>("Tracker.track('retried'); Tracker.flush()"));
        Assert.Equal("Error: No token", await tab.EvaluateAsync<string>("Tracker.health().lastError"));
        Assert.True(await tab.EvaluateAsync<bool>("window.token = 'a'; Tracker.flush()"));

        // No other page has a tracker that could send the event again.
        await tab.EvaluateAsync("window.token = 'b'; Tracker.track('left')");
        await tab.CloseAsync(new() { RunBeforeUnload = true });
        await StoredAsync("custom", stored => stored.Name == "left");

        Assert.Equal(["Bearer a", "Bearer b"], _authorizations.Distinct());
        Assert.Equal(["retried", "left"], await NamesAsync());
    }

    private async Task<List<string?>> NamesAsync() => [.. (await StoredAsync("custom")).Select(stored => stored.Name)];

    /// <summary>Nothing is sent by the interval, and the endpoint can be made to fail.</summary>
    private Task StartAsync(int maxQueue = 500) => OpenAsync(
        "",
        configure: options => (options.Tracker.FlushInterval, options.Tracker.MaxQueue) = (TimeSpan.FromMinutes(10), maxQueue),
        setup: new SiteSetup { Cookies = _ => { }, Before = app => app.Use(FailAsync) });

    private Task FailAsync(HttpContext http, RequestDelegate next)
    {
        if (http.Request.Path == "/_analytics/events")
        {
            _authorizations.Enqueue(http.Request.Headers.Authorization.ToString());
        }

        if (http.Request.Path == "/_analytics/events" && Interlocked.Increment(ref _posts) > 0 && _status != 0)
        {
            http.Response.StatusCode = _status;
            http.Response.Headers.RetryAfter = "3600";
            return Task.CompletedTask;
        }

        return next(http);
    }
}
