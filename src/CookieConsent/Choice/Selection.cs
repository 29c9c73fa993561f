namespace CookieConsent;

/// <summary>What a visitor sent: an action, and the keys that go with it.</summary>
internal sealed record Selection(ConsentAction Action)
{
    public HashSet<string> Categories { get; } = new(StringComparer.OrdinalIgnoreCase);

    public HashSet<string> Services { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The categories whose services each had a switch. There the switches alone decide.</summary>
    public HashSet<string> Switched { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The banner asked only about what was still open, so earlier answers hold.</summary>
    public bool OpenOnly { get; init; }

    /// <summary>Gives <see langword="true"/> for a grant, <see langword="false"/> for a refusal, and none where it says nothing.</summary>
    public bool? Decide(ConsentSubject subject, Standing before) => Action switch
    {
        ConsentAction.AcceptAll or ConsentAction.AcceptEssentials when OpenOnly && !before.IsOpen(subject) => null,
        ConsentAction.AcceptAll => true,
        ConsentAction.Configure => IsSelected(subject),
        ConsentAction.Allow => Categories.Contains(subject.Owner.Key) || (subject is ConsentService && Services.Contains(subject.Key)) ? true : null,
        ConsentAction.DoNotSell => subject.Owner.SellsOrShares ? false : null,
        _ => false,
    };

    private bool IsSelected(ConsentSubject subject)
    {
        var category = subject.Owner;
        var switched = Switched.Contains(category.Key) && category.Services.Count > 0;
        if (subject is ConsentCategory)
        {
            return switched ? category.Services.All(IsListed) : Categories.Contains(category.Key);
        }

        return switched || category.Services.Any(IsListed) ? IsListed(subject) : Categories.Contains(category.Key);
    }

    private bool IsListed(ConsentSubject service) => Services.Contains(service.Key);
}
