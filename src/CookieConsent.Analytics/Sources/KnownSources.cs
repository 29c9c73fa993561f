using static CookieConsent.Analytics.Sources.SourceNames;

namespace CookieConsent.Analytics.Sources;

/// <summary>A site that visitors come from.</summary>
/// <param name="Name">What people call it.</param>
/// <param name="Kind">One of <see cref="SourceNames"/>, or none if coming from it says nothing about the visit.</param>
/// <param name="Hosts">
/// Its hosts, each with its subdomains, and the names of its Android apps. The first stands for all in reports. One that ends in
/// <c>.*</c> has a domain in each country, and includes no subdomain but <c>www</c>.
/// </param>
internal sealed record KnownSite(string Name, string? Kind, string Hosts)
{
    public string Host => field ??= Hosts.Split(' ')[0];
}

/// <summary>The built-in lists, which <see cref="SourceOptions"/> adds to.</summary>
internal static class KnownSources
{
    /// <summary><c>fbclid</c> is not among them, since Facebook adds it to every link.</summary>
    public static readonly (string Source, string Parameters)[] ClickIds =
    [
        (PaidSearch, "gclid gbraid wbraid gad_source msclkid yclid"),
        (PaidSocial, "ttclid twclid li_fat_id rdt_cid sccid"),
        (Paid, "dclid"),
    ];

    public static readonly string[] SourceParameters = ["ref"];

    /// <summary>Values of <c>utm_medium</c> for adverts, beside all that start with <c>paid</c>.</summary>
    public static readonly string[] PaidMediums = ["cpc", "ppc", "cpm", "cpv", "cpa", "cpp", "sem", "display", "banner", "retargeting"];

    /// <summary>What people write in <c>utm_source</c> and <c>utm_medium</c>, beside the names and hosts of sites.</summary>
    public static readonly (string Source, string Words)[] Words =
    [
        (Assistant, "openai"),
        (Mail, "newsletter email e-mail mail"),
        (Search, "adwords"),
        (Social, "social twitter fb ig meta"),
    ];

    public static readonly KnownSite[] Sites =
    [
        new("Google", Search, "google.com google.* com.google.android.googlequicksearchbox"),
        new("Bing", Search, "bing.com com.microsoft.bing"),
        new("DuckDuckGo", Search, "duckduckgo.com com.duckduckgo.mobile.android"),
        new("Yahoo", Search, "search.yahoo.com search.yahoo.co.jp yahoo.*"),
        new("Yandex", Search, "yandex.ru yandex.* ya.ru"),
        new("Baidu", Search, "baidu.com"),
        new("Brave Search", Search, "search.brave.com"),
        new("Ecosia", Search, "ecosia.org"),
        new("Qwant", Search, "qwant.com"),
        new("Startpage", Search, "startpage.com"),
        new("Naver", Search, "search.naver.com"),
        new("Seznam", Search, "search.seznam.cz"),
        new("Kagi", Search, "kagi.com"),
        new("Sogou", Search, "sogou.com"),
        new("360 Search", Search, "so.com"),
        new("Mojeek", Search, "mojeek.com"),
        new("AOL Search", Search, "search.aol.com"),

        new("Facebook", Social, "facebook.com facebook.* fb.me fb.com com.facebook.katana com.facebook.lite"),
        new("Instagram", Social, "instagram.com com.instagram.android"),
        new("Threads", Social, "threads.com threads.net com.instagram.barcelona"),
        new("X", Social, "x.com twitter.com t.co com.twitter.android"),
        new("LinkedIn", Social, "linkedin.com lnkd.in com.linkedin.android"),
        new("Reddit", Social, "reddit.com redd.it com.reddit.frontpage"),
        new("YouTube", Social, "youtube.com youtu.be com.google.android.youtube"),
        new("TikTok", Social, "tiktok.com com.zhiliaoapp.musically"),
        new("Pinterest", Social, "pinterest.com pinterest.* pin.it com.pinterest"),
        new("Bluesky", Social, "bsky.app xyz.blueskyweb.app"),
        new("Mastodon", Social, "mastodon.social org.joinmastodon.android"),
        new("Hacker News", Social, "news.ycombinator.com"),
        new("Lobsters", Social, "lobste.rs"),
        new("Telegram", Social, "t.me web.telegram.org org.telegram.messenger"),
        new("WhatsApp", Social, "whatsapp.com wa.me com.whatsapp"),
        new("Discord", Social, "discord.com com.discord"),
        new("Snapchat", Social, "snapchat.com com.snapchat.android"),
        new("Tumblr", Social, "tumblr.com t.umblr.com"),
        new("Quora", Social, "quora.com"),
        new("VK", Social, "vk.com vk.ru"),
        new("Weibo", Social, "weibo.com"),
        new("XING", Social, "xing.com"),
        new("Twitch", Social, "twitch.tv"),

        new("ChatGPT", Assistant, "chatgpt.com chat.openai.com com.openai.chatgpt"),
        new("Claude", Assistant, "claude.ai"),
        new("Perplexity", Assistant, "perplexity.ai"),
        new("Gemini", Assistant, "gemini.google.com"),
        new("NotebookLM", Assistant, "notebooklm.google.com"),
        new("Copilot", Assistant, "copilot.microsoft.com"),
        new("Le Chat", Assistant, "chat.mistral.ai"),
        new("DeepSeek", Assistant, "chat.deepseek.com"),
        new("Grok", Assistant, "grok.com"),
        new("Meta AI", Assistant, "meta.ai"),
        new("Poe", Assistant, "poe.com"),
        new("You.com", Assistant, "you.com"),
        new("Phind", Assistant, "phind.com"),
        new("Duck.ai", Assistant, "duck.ai"),
        new("Kimi", Assistant, "kimi.com"),
        new("Qwen", Assistant, "chat.qwen.ai"),

        new("Gmail", Mail, "mail.google.com com.google.android.gm"),
        new("Outlook", Mail, "outlook.live.com outlook.office.com outlook.office365.com com.microsoft.office.outlook"),
        new("Yahoo Mail", Mail, "mail.yahoo.com"),
        new("Proton Mail", Mail, "mail.proton.me"),
        new("Fastmail", Mail, "app.fastmail.com"),
        new("GMX", Mail, "navigator.gmx.net"),
        new("WEB.DE", Mail, "navigator.web.de"),
        new("Mail.ru", Mail, "e.mail.ru"),

        new("Payment", null, "paypal.com checkout.stripe.com billing.stripe.com hooks.stripe.com buy.stripe.com adyen.com klarna.com "
            + "mollie.com sofort.com pay.google.com payments.amazon.com pay.amazon.com braintreegateway.com checkout.paddle.com "
            + "secure.worldpay.com payments.worldpay.com saferpay.com datatrans.com secure.payu.com przelewy24.pl pay.ideal.nl "
            + "api.razorpay.com mercadopago.* afterpay.com affirm.com pay.gocardless.com authorize.net checkout.square.site shop.app "
            + "cardinalcommerce.com arcot.com rsa3dsauth.com rsa3dsauth.co.uk"),
        new("Sign-in", null, "accounts.google.com accounts.youtube.com login.microsoftonline.com login.live.com b2clogin.com ciamlogin.com "
            + "appleid.apple.com auth0.com okta.com onelogin.com amazoncognito.com duosecurity.com login.yahoo.com"),
    ];
}
