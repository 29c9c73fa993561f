namespace CookieConsent.Sample;

/// <summary>A category as a class: it brings its own services, and gives views typed data.</summary>
public sealed class SupportCategory(string key) : ConsentCategory(key)
{
    public string? Hours => Attributes.GetValueOrDefault("hours") as string;

    protected override void Declare(ConsentCategoryBuilder category) => category
        .Title("Support")
        .Description("Lets you chat with us and rate our articles.")
        .Service("chat", service => service
            .Title("Chat")
            .Cookie("chat_*", cookie => cookie.Description("Remembers whether the chat is open.").Duration(TimeSpan.FromDays(30)))
            .LocalStorage("chat-draft", storage => storage.Description("Keeps your unsent message.")))
        .Service("feedback", service => service
            .Title("Article ratings")
            .LocalStorage("liked-articles", storage => storage.Description("Remembers which articles you liked.")));
}
