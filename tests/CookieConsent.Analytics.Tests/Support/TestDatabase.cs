namespace CookieConsent.Analytics.Tests.Support;

/// <summary>An empty database of one engine, removed after the test. Suites that every store must pass take one.</summary>
public abstract class TestDatabase : IAsyncDisposable
{
    public abstract string ConnectionString { get; }

    /// <summary>The one line by which an app chooses this store.</summary>
    public abstract void Use(AnalyticsOptions options);

    public async ValueTask DisposeAsync()
    {
        await DropAsync();
        GC.SuppressFinalize(this);
    }

    protected abstract Task DropAsync();
}

public sealed class SqliteDatabase : TestDatabase
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("analytics-");

    public string File => Path.Combine(_folder.FullName, "analytics.db");

    public override string ConnectionString => $"Data Source={File}";

    public override void Use(AnalyticsOptions options) => options.ConnectionString = ConnectionString;

    protected override Task DropAsync()
    {
        _folder.Delete(recursive: true);
        return Task.CompletedTask;
    }
}
