using System.Collections.Concurrent;
using System.Diagnostics;

namespace CookieConsent.TestSupport;

/// <summary>A built web app, running as a process of its own on a free loopback port.</summary>
public sealed class AppProcess : IAsyncDisposable
{
    private const string Listening = "Now listening on: ";

    private readonly ConcurrentQueue<string> _output = new();
    private readonly TaskCompletionSource<Uri> _url = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private AppProcess(ProcessStartInfo start)
    {
        Process = new Process { StartInfo = start };
        Process.OutputDataReceived += OnLine;
        Process.ErrorDataReceived += OnLine;
        Process.Start();
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public Uri Url => _url.Task.Result;

    public string Output => string.Join('\n', _output);

    /// <param name="assembly">The path of the app's DLL.</param>
    /// <param name="environment">Variables for the process.</param>
    /// <param name="contentRoot">Where it runs. The default is the DLL's folder.</param>
    public static async Task<AppProcess> StartAsync(string assembly, Dictionary<string, string>? environment = null, string? contentRoot = null)
    {
        var start = Dotnet.StartInfo(contentRoot ?? Path.GetDirectoryName(assembly)!, [assembly, "--urls", "http://127.0.0.1:0"]);
        start.Environment["Logging__LogLevel__Microsoft.Hosting.Lifetime"] = "Information";
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        var app = new AppProcess(start);
        await Task.WhenAny(app._url.Task, app.Process.WaitForExitAsync(), Task.Delay(TimeSpan.FromMinutes(2)));
        if (!app._url.Task.IsCompleted)
        {
            await app.DisposeAsync();
            throw new InvalidOperationException($"{assembly} did not start:\n{app.Output}");
        }

        return app;
    }

    public Visitor NewVisitor(Visitor? sameBrowserAs = null) =>
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false }, Url, sameBrowserAs?.Jar ?? new());

    public async ValueTask DisposeAsync()
    {
        Process.Kill(entireProcessTree: true);
        await Process.WaitForExitAsync();
        Process.Dispose();
    }

    private void OnLine(object sender, DataReceivedEventArgs line)
    {
        _output.Enqueue(line.Data ?? "");
        if (line.Data?.Split(Listening) is [_, var url])
        {
            _url.TrySetResult(new Uri(url.Trim()));
        }
    }
}
