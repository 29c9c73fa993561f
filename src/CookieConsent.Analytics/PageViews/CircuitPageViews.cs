using CookieConsent.Circuits;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.Components.Server.Circuits;

namespace CookieConsent.Analytics.PageViews;

/// <summary>Counts the pages that Blazor's interactive router shows, for which no request comes.</summary>
internal sealed class CircuitPageViews(NavigationManager navigation, CircuitVisitor visitor, PageConnection page, PageViewRecorder recorder)
    : CircuitHandler
{
    private string? _previousUrl;

    public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _previousUrl = navigation.Uri;
        navigation.LocationChanged += OnLocationChanged;
        return Task.CompletedTask;
    }

    private void OnLocationChanged(object? sender, LocationChangedEventArgs change)
    {
        (var referrer, _previousUrl) = (_previousUrl, change.Location);
        _ = RecordAsync(change.Location, referrer);
    }

    private async Task RecordAsync(string url, string? referrer)
    {
        // By the time that the browser has answered, the visitor may be on the next page.
        var context = visitor.Now();
        if (recorder.CountsOnServer(context) && await page.TakeNavigationAsync(url))
        {
            recorder.RecordNavigation(context, referrer);
        }
    }
}
