using CookieConsent.Gating;

namespace CookieConsent.AutoGating;

/// <summary>What <see cref="PageGate"/> needs from the response that it reads.</summary>
internal interface IPieceGate
{
    /// <inheritdoc cref="CookieConsentOptions.AutoGateMaxBytes"/>
    int MaxBytes { get; }

    /// <summary>Whether all that loads from this host passes, so that a tag that names no other needs no closer look.</summary>
    bool IsOwnHost(ReadOnlySpan<byte> host);

    /// <summary>What takes the place of an element, or <see langword="null"/> if it stays as it is.</summary>
    ValueTask<string?> GateAsync(ReadOnlyMemory<byte> element, PageCharset charset, ElementPlace place, bool isInForm);

    /// <summary>The forms of the placeholders that have stood in one of the page's forms since the last call.</summary>
    string TakeForms();

    /// <summary>
    /// For a page with <c>standalone.js</c>, whose banner follows <c>&lt;html lang&gt;</c>. Its placeholders do the same.
    /// </summary>
    void UseLanguage(string language);

    void ReportTooLarge();
}
