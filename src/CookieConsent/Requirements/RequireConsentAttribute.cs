namespace CookieConsent;

/// <summary>Answers 403 in place of an action, page or endpoint unless the visitor has consented.</summary>
/// <param name="names">The categories, services or cookies that must all be allowed.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class RequireConsentAttribute(params string[] names) : Attribute
{
    /// <summary>The categories, services or cookies that must all be allowed.</summary>
    public IReadOnlyList<string> Names { get; } = names is { Length: > 0 }
        ? names
        : throw new ArgumentException("Name at least one category, service or cookie.", nameof(names));
}
