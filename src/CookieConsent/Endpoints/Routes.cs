namespace CookieConsent;

/// <summary>The routes under the prefix, which are also the names of button actions.</summary>
internal static class Routes
{
    public const string Configure = "configure";
    public const string Allow = "allow";
    public const string Preferences = "preferences";
    public const string State = "state";

    public static readonly IReadOnlyDictionary<string, ConsentAction> Actions = new Dictionary<string, ConsentAction>
    {
        ["accept-all"] = ConsentAction.AcceptAll,
        ["accept-essentials"] = ConsentAction.AcceptEssentials,
        [Configure] = ConsentAction.Configure,
        ["reset"] = ConsentAction.Reset,
        [Allow] = ConsentAction.Allow,
        ["do-not-sell"] = ConsentAction.DoNotSell,
    };
}
