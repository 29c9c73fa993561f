using CookieConsent.Http;
using CookieConsent.Logging;
using CookieConsent.Markup;
using CookieConsent.Requests;

namespace CookieConsent.Components;

/// <summary>
/// The forms of our buttons that stand in an <c>EditForm</c>. A component can write nothing after that form, so
/// <see cref="CookieConsentView"/> writes them where it stands.
/// </summary>
internal sealed class DetachedForms(ConsentLog log) : IDisposable
{
    private string? _path;

    public string Markup { get; private set; } = "";

    /// <summary>Makes the component that writes them render again.</summary>
    public Action? OnAdded { get; set; }

    /// <returns>The markup without its forms.</returns>
    public string TakeOutOf(ConsentFeature consent, string markup)
    {
        (markup, var forms) = NestedForms.TakeOut(consent, markup);
        if (forms.Length > 0)
        {
            (Markup, _path) = (Markup + forms, Urls.PathOfPage(consent.Context));
            OnAdded?.Invoke();
        }

        return markup;
    }

    public void Dispose()
    {
        if (_path is not null && OnAdded is null)
        {
            log.FormsWithoutView(_path);
        }
    }
}
