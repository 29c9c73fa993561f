namespace CookieConsent.Analytics.Storage;

/// <summary>An upkeep lock that a server keeps, and can therefore end while its holder still works.</summary>
internal interface IRemoteLock : IAsyncDisposable
{
    /// <summary>Is cancelled once another instance may have the lock.</summary>
    CancellationToken Lost { get; }
}
