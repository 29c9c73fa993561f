using System.Text.RegularExpressions;

namespace CookieConsent.Analytics.Redaction;

/// <summary>Tells a name that someone wrote, such as <c>iPhone15ProReview</c>, from a random code of the same letters.</summary>
internal static partial class Wording
{
    private const string Vowels = "aeiouyAEIOUY";

    /// <summary>Words are longer than random runs, have few numbers between them, and can be spoken.</summary>
    public static bool IsWritten(ReadOnlySpan<char> text)
    {
        var (pieces, numbers, letters, vowels, lettersInWords) = (0, 0, 0, 0, 0);
        foreach (var match in Piece().EnumerateMatches(text))
        {
            var piece = text.Slice(match.Index, match.Length);
            pieces++;
            if (char.IsAsciiDigit(piece[0]))
            {
                numbers += piece.Length <= 4 ? 1 : piece.Length;
                continue;
            }

            var own = piece.CountAny(Vowels);
            (letters, vowels) = (letters + piece.Length, vowels + own);
            lettersInWords += piece.Length >= 3 && own > 0 && !Unspeakable().IsMatch(piece) ? piece.Length : 0;
        }

        // Hexadecimal has many vowels too, but no letter after f.
        return !RandomSigns().IsMatch(text) && pieces * 3 <= text.Length && numbers <= 1 + (text.Length / 16)
            && lettersInWords * 5 >= letters * 4 && vowels * 4 >= letters
            && (text.ContainsAnyInRange('g', 'z') || text.ContainsAnyInRange('G', 'Z'));
    }

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")]
    private static partial Regex Piece();

    /// <summary>After a number a new word starts with a capital, and no abbreviation is long.</summary>
    [GeneratedRegex("[0-9](?!(st|nd|rd|th)(?![a-z]))[a-z]|[A-Z]{7}|[0-9][A-Z]{4}")]
    private static partial Regex RandomSigns();

    [GeneratedRegex("[^aeiouy]{5}|[aeiou]{4}|q[^u]|[jvxz][bcdfgjkqvwxz]|[bfgkpvw][jqxz]", RegexOptions.IgnoreCase)]
    private static partial Regex Unspeakable();
}
