using CookieConsent.Gating;
using CookieConsent.Logging;
using CookieConsent.Rendering;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace CookieConsent.Components;

/// <summary>Shows its content only with consent.</summary>
/// <remarks>
/// An interactive one renders again when the choice changes. Under static rendering the content goes as soon as the choice
/// changes, and comes with the next page unless <see cref="Live"/> is set.
/// </remarks>
/// <example><code>&lt;CookieConsentIf For="chat"&gt;&lt;SupportChat /&gt;&lt;/CookieConsentIf&gt;</code></example>
public sealed class CookieConsentIf : ConsentComponent, IDisposable
{
    private CookieConsentNotifier? _notifier;
    private (string? Start, string? End) _markers;
    private bool _isShown;

    /// <summary>The category, service or cookie that the content needs.</summary>
    [Parameter]
    [EditorRequired]
    public string? For { get; set; }

    /// <summary>Shows the content only without consent instead. The default is <see langword="false"/>.</summary>
    [Parameter]
    public bool Not { get; set; }

    /// <summary>
    /// Under static rendering, also sends the content while it is not shown, so that it appears without a reload. Its code then runs
    /// whatever the choice, and it cannot hold interactive components. The default is <see langword="false"/>.
    /// </summary>
    [Parameter]
    public bool Live { get; set; }

    /// <summary>The content.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected override bool AlwaysRendersChoice => true;

    /// <inheritdoc/>
    public void Dispose() => _notifier?.Changed -= OnChanged;

    /// <inheritdoc/>
    protected override void OnInitialized() => (_notifier = Service<CookieConsentNotifier>()).Changed += OnChanged;

    /// <inheritdoc/>
    protected override Task OnParametersSetAsync()
    {
        if (!IsInCircuit && Request is not null)
        {
            return base.OnParametersSetAsync();
        }

        _isShown = IsGranted() != Not;
        return Task.CompletedTask;
    }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        base.BuildRenderTree(builder);
        if (_isShown)
        {
            builder.AddMarkupContent(1, _markers.Start);
            builder.AddContent(2, ChildContent);
            builder.AddMarkupContent(3, _markers.End);
        }
    }

    private protected override async Task<string?> RenderAsync(ConsentFeature consent)
    {
        var (pages, name) = (Service<GatedPages>(), Required(For));
        var page = pages.For(consent);
        (_isShown, _markers) = (GatedBlock.IsGranted(page, name) != Not, GatedBlock.MarkersAround(name, Not));

        // A prerendered one may hold anything, and its circuit will show the content.
        var sendsHiddenContent = AssignedRenderMode is null && (Live || consent.Cache.RendersForEveryone);
        if (_isShown || !sendsHiddenContent)
        {
            return null;
        }

        try
        {
            var content = await pages.AutoGateAsync(consent, await ToHtmlAsync(ChildContent) ?? "", Not ? null : name);
            return GatedBlock.Create(page, name, Not, content);
        }
        catch (NotSupportedException exception)
        {
            // The content has a component with a render mode. Asking makes a shared page private.
            Service<ConsentLog>().ContentCannotWait(exception);
            _isShown = consent.HasConsentFor(name) != Not;
            return null;
        }
    }

    /// <summary>A unit test has no request, and can replace <see cref="ICookieConsent"/>.</summary>
    private bool IsGranted() => (Request?.GetCookieConsent() ?? Service<ICookieConsent>()).HasConsentFor(Required(For));

    private void OnChanged(object? sender, EventArgs e)
    {
        if (_isShown != (IsGranted() != Not))
        {
            _isShown = !_isShown;
            StateHasChanged();
        }
    }
}
