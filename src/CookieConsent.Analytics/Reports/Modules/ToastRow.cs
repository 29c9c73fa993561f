namespace CookieConsent;

/// <summary>One message that the site has shown in a toast.</summary>
/// <param name="Message">Its text.</param>
/// <param name="Severity">Such as <c>error</c> or <c>success</c>, or <see cref="ReportRow.None"/>.</param>
/// <param name="Count">How often it was shown.</param>
public sealed record ToastRow(string Message, string Severity, long Count);
