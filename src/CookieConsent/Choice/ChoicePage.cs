namespace CookieConsent;

/// <summary>The page on which a choice was made, as the browser reports it.</summary>
/// <param name="Url">Its URL.</param>
/// <param name="Referrer">Its referrer. Only the script can tell.</param>
/// <param name="Note">What an <see cref="IPageNoter"/> wrote as the page was rendered.</param>
/// <param name="Reloads">Whether the browser is sent back to it, as it is without script.</param>
internal sealed record ChoicePage(string? Url, string? Referrer, string? Note, bool Reloads);

/// <summary>Lets another package attach a note to each page, and get it back with a choice that is made there.</summary>
internal interface IPageNoter
{
    string? Note(RequestConsent request);
}
