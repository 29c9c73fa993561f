using System.Globalization;
using CookieConsent.Circuits;
using CookieConsent.Html;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Requests;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace CookieConsent.Components;

/// <summary>The base of CookieConsent's Blazor components. Each writes the same markup as its tag helper.</summary>
public abstract class ConsentComponent : ComponentBase
{
    private string? _markup;

    private protected ConsentComponent()
    {
    }

    /// <summary>Whether it renders interactively, as opposed to statically or in prerendering.</summary>
    private protected bool IsInCircuit => Service<CircuitVisitor>().IsInCircuit;

    /// <summary>The request, or in a circuit one that stands for its visitor. There is none in a job or a unit test.</summary>
    private protected HttpContext? Request =>
        IsInCircuit ? Service<CircuitVisitor>().LastKnown() : Service<IHttpContextAccessor>().HttpContext;

    /// <summary>
    /// Otherwise what it renders in a circuit or a streamed update is the same for every choice. The choice may have changed by the
    /// time that such markup arrives, so the script applies it.
    /// </summary>
    private protected virtual bool AlwaysRendersChoice => false;

    [Inject]
    private IServiceProvider Provider { get; set; } = null!;

    [CascadingParameter]
    private EditContext? OuterForm { get; set; }

    /// <inheritdoc/>
    protected override async Task OnParametersSetAsync()
    {
        var consent = ConsentFeature.Of(Request ?? throw new InvalidOperationException(
            $"<{GetType().Name}> needs a visitor, so it renders only in a request or a circuit on the server."));
        if (IsInCircuit && consent.Site.Options.Nonce is not null)
        {
            await Service<PageConnection>().Started;
            consent = ConsentFeature.Of(Request);
        }

        var isLate = consent.Context.Response.HasStarted;
        var markup = await RenderAsync(isLate && !AlwaysRendersChoice ? consent.ForEveryone() : consent);

        // Only the parser of a whole page cannot nest forms. What comes later passes through a template.
        _markup = markup is not null && OuterForm is not null && !isLate ? Service<DetachedForms>().TakeOutOf(consent, markup) : markup;
    }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.AddMarkupContent(0, _markup);
    }

    private protected abstract Task<string?> RenderAsync(ConsentFeature consent);

    private protected T Service<T>()
        where T : class => Provider.GetConsentService<T>();

    private protected string Required(string? name) => string.IsNullOrWhiteSpace(name)
        ? throw new InvalidOperationException($"<{GetType().Name}> needs a 'For' that names a category, service or cookie.")
        : name;

    private protected string SourceAttribute(ConsentFeature consent, string? url) => string.IsNullOrWhiteSpace(url)
        ? throw new InvalidOperationException($"<{GetType().Name}> needs a 'Src'.")
        : HtmlContentExtensions.Attribute("src", PageLinks.FromAppRoot(consent, url.Trim()));

    /// <summary>The attributes as HTML, each after a space. As in Blazor, <see langword="false"/> leaves one out.</summary>
    private protected string ToHtml(IReadOnlyDictionary<string, object>? attributes, params string[] except)
    {
        var html = new HtmlContentBuilder();
        foreach (var (name, value) in attributes ?? Enumerable.Empty<KeyValuePair<string, object>>())
        {
            if (value is Delegate || (name.StartsWith("on", StringComparison.OrdinalIgnoreCase) && value is not (string or null)))
            {
                throw new InvalidOperationException(value is RenderFragment
                    ? $"<{GetType().Name}> takes no content."
                    : $"<{GetType().Name}> cannot call the handler '@{name}'. Use CookieConsentNotifier.Changed to hear of a choice.");
            }

            if (value is not (null or false) && !except.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                html.AppendAttribute(name, value is true ? "" : Convert.ToString(value, CultureInfo.InvariantCulture));
            }
        }

        return html.ToHtml();
    }

    /// <summary>Renders content by itself, statically. It gets no cascading values from the components around it.</summary>
    /// <returns><see langword="null"/> if it is blank.</returns>
    private protected async Task<string?> ToHtmlAsync(RenderFragment? content)
    {
        if (content is null)
        {
            return null;
        }

        await using var renderer = new HtmlRenderer(Provider, Service<ILoggerFactory>());
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(Fragment.Content)] = content });
        var html = await renderer.Dispatcher.InvokeAsync(async () =>
        {
            if (IsInCircuit)
            {
                Service<CurrentRequest>().ClaimDispatcher(Service<CircuitVisitor>().Now);
            }

            return (await renderer.RenderComponentAsync<Fragment>(parameters)).ToHtmlString();
        });
        return string.IsNullOrWhiteSpace(html) ? null : html;
    }

    private sealed class Fragment : ComponentBase
    {
        [Parameter]
        public RenderFragment? Content { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Content);
    }
}
