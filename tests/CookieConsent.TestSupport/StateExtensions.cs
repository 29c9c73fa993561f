using System.Text;
using System.Text.Json;

namespace CookieConsent.TestSupport;

public static class StateExtensions
{
    /// <summary>The keys that the server counts as granted, joined by spaces.</summary>
    public static async Task<string> GrantedAsync(this Visitor visitor) =>
        string.Join(' ', (await visitor.StateAsync()).GetProperty("granted").EnumerateArray());

    public static async Task<bool> IsAskedAsync(this Visitor visitor) => (await visitor.StateAsync()).GetProperty("needsChoice").GetBoolean();

    public static async Task<JsonElement> StateAsync(this Visitor visitor) => JsonElement.Parse(await visitor.TextAsync("/cookie-consent/state"));

    /// <summary>Posts a body exactly as written to one of the routes under the default prefix.</summary>
    public static Task<HttpResponseMessage> ChooseRawAsync(this Visitor visitor, string action, string body, string type = "application/x-www-form-urlencoded")
    {
        var content = new ByteArrayContent(Encoding.UTF8.GetBytes(body));
        content.Headers.TryAddWithoutValidation("Content-Type", type);
        return visitor.SendAsync(new HttpRequestMessage(HttpMethod.Post, $"/cookie-consent/{action}") { Content = content });
    }

    public static Task<string> BodyAsync(this HttpResponseMessage response) => response.Content.ReadAsStringAsync();
}
