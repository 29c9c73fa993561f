using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace CookieConsent.Analytics.Redaction;

/// <summary>Knows the keys and values that must never be stored.</summary>
internal static partial class Secrets
{
    public const string Removed = "[removed]";

    private const int TokenLength = 32;

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Words = SetOf(
        "password passwords passwd passphrase passcode pwd secret secrets token tokens auth authorization bearer credential credentials jwt otp "
        + "apikey accesskey privatekey secretkey accesstoken authtoken idtoken refreshtoken sessionid signature "
        + "email emails emailaddress phone phonenumber ssn iban cvv cvc creditcard cardnumber ccnumber");

    /// <summary>Harmless as the name of a property, but in a URL they carry one-time codes.</summary>
    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> UrlWords =
        SetOf("code key sig sid session pass pin nonce ticket hash mail tel samlresponse samlrequest");

    /// <summary>Matches by word, so <c>authToken</c> and <c>API_KEY</c> are secret and <c>author</c> is not.</summary>
    public static bool IsSecretKey(ReadOnlySpan<char> key, bool inUrl = false)
    {
        Span<char> pair = stackalloc char[64];
        var previous = ReadOnlySpan<char>.Empty;
        while (NextWord(ref key) is { IsEmpty: false } word)
        {
            var isPair = pair.TryWrite($"{previous}{word}", out var length) && Words.Contains(pair[..length]);
            if (isPair || Words.Contains(word) || (inUrl && UrlWords.Contains(word)))
            {
                return true;
            }

            previous = word;
        }

        return false;
    }

    /// <summary>Also knows copied cookies. In a path or before another word, as in <c>cookieBanner</c>, that word is harmless.</summary>
    public static bool IsSecretProperty(string name) => IsSecretKey(name) || CookieName().IsMatch(name);

    /// <summary>Replaces e-mail addresses, signed tokens, and the secret parts of any URL in the text.</summary>
    public static string Remove(string text)
    {
        if (text.AsSpan().ContainsAny('@', '%') || text.Contains("eyJ", StringComparison.Ordinal))
        {
            text = AddressOrToken().Replace(text, Removed);
        }

        if (text.Contains("%3D", StringComparison.OrdinalIgnoreCase))
        {
            text = EncodedParameter().Replace(text, WithoutSecretValue);
        }

        return text.Contains('=', StringComparison.Ordinal) ? Parameter().Replace(text, WithoutSecretValue) : text;
    }

    /// <summary>Whether a part of a URL is a long random run of letters and digits, which no slug, name or UUID is.</summary>
    public static bool LooksLikeToken(ReadOnlySpan<char> text) =>
        text.Length >= TokenLength && text.ContainsAnyInRange('0', '9') && (LongRun().IsMatch(text) || IsBase64(text))
        && !Wording.IsWritten(text);

    private static string WithoutSecretValue(Match parameter) =>
        IsSecretKey(parameter.Groups[1].ValueSpan, inUrl: true) ? $"{parameter.Groups[1]}={Removed}" : parameter.Value;

    /// <summary>Random base 64 changes between letter cases and digits far more often than words do.</summary>
    private static bool IsBase64(ReadOnlySpan<char> text)
    {
        var changes = 0;
        for (var i = 1; i < text.Length; i++)
        {
            changes += char.IsAsciiLetterUpper(text[i]) && (char.IsAsciiLetterLower(text[i - 1]) || char.IsAsciiDigit(text[i - 1])) ? 1 : 0;
        }

        return changes * 8 >= text.Length && text.ContainsAnyInRange('a', 'z') && text.ContainsAnyInRange('G', 'Z');
    }

    /// <summary>Takes the next run of letters, ending it where camel case starts a new word.</summary>
    private static ReadOnlySpan<char> NextWord(scoped ref ReadOnlySpan<char> rest)
    {
        while (!rest.IsEmpty && !char.IsLetter(rest[0]))
        {
            rest = rest[1..];
        }

        var end = Math.Min(1, rest.Length);
        while (end < rest.Length && char.IsLetter(rest[end])
            && !(char.IsUpper(rest[end]) && (char.IsLower(rest[end - 1]) || (end + 1 < rest.Length && char.IsLower(rest[end + 1])))))
        {
            end++;
        }

        var word = rest[..end];
        rest = rest[end..];
        return word;
    }

    private static FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> SetOf(string words) =>
        words.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    [GeneratedRegex(@"[\w.+'%-]{1,64}(@|%40|%2540)([\w-]{1,63}\.){1,8}(?!(png|jpe?g|webp|gif|svg|avif|js|css)\b)\p{L}{2,}|eyJ[\w-]{8,}\.[\w-]+(\.[\w-]*)?")]
    private static partial Regex AddressOrToken();

    [GeneratedRegex(@"cookies?(\P{L}?(header|value))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CookieName();

    /// <summary>A parameter of a URL that is itself a parameter, such as a return address.</summary>
    [GeneratedRegex(@"(?<=%3[Ff]|%26|%23)([\w.-]{1,64})%3[Dd](?:(?!%26)[^&#\s])*")]
    private static partial Regex EncodedParameter();

    [GeneratedRegex(@"(?<![\w.\[\]-])([\w.\[\]-]{1,64})=[^&?#\s]*")]
    private static partial Regex Parameter();

    [GeneratedRegex("[A-Za-z0-9]{32}")]
    private static partial Regex LongRun();
}
