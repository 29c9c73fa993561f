using Microsoft.AspNetCore.Html;

namespace CookieConsent.Views;

/// <summary>The model of <c>Button.cshtml</c>.</summary>
public sealed class ButtonModel : ConsentViewModel
{
    internal const string Name = "Button";

    private readonly IHtmlContent _moreFields;
    private readonly HtmlContentBuilder _attributes = new();

    internal ButtonModel(RequestConsent request, string action, IHtmlContent label, IHtmlContent attributes, IHtmlContent fields, string? returnUrl = null)
        : base(request, returnUrl)
    {
        Action = action;
        Label = label;
        _moreFields = fields;
        _attributes.AppendHtml(attributes);
    }

    /// <summary>The action, such as <c>reset</c>.</summary>
    public string Action { get; }

    /// <summary>The form's method: <c>get</c> for <c>preferences</c>, and otherwise <c>post</c>.</summary>
    public string Method => Action == Routes.Preferences ? "get" : "post";

    /// <summary>What the button says.</summary>
    public IHtmlContent Label { get; }

    /// <summary>The button's attributes, each after a space.</summary>
    public IHtmlContent Attributes => _attributes;

    /// <summary>Whether the view must put a form around the button. Inside one of the app's forms it must not.</summary>
    public bool NeedsForm { get; private set; } = true;

    /// <inheritdoc/>
    public override IHtmlContent FormFields => new HtmlContentBuilder().AppendHtml(base.FormFields).AppendHtml(_moreFields);

    internal override string ViewName => Name;

    /// <summary>Submits the app's own form, with its checkboxes, to our route.</summary>
    internal void SubmitOuterForm()
    {
        NeedsForm = false;
        _attributes.AppendAttribute("formaction", UrlFor(Action) + QueryString.Create(Fields))
            .AppendAttribute("formmethod", Method).AppendHtml(" formnovalidate");
    }

    /// <summary>Forms cannot nest, so this gives the button's form for a place after the app's.</summary>
    internal IHtmlContent DetachForm()
    {
        // A shared page is the same for everyone, so the id is not random. Forms in two fragments share one only if they are alike.
        var items = Request.Context.Items;
        var number = items[typeof(ButtonModel)] = (items[typeof(ButtonModel)] as int? ?? 0) + 1;
        var id = $"consent-{ShortHash.Of(Action + FormFields.ToHtml())[..12]}-{number}";
        NeedsForm = false;
        _attributes.AppendAttribute("form", id);
        return new HtmlContentBuilder()
            .AppendHtml("<form hidden").AppendAttribute("id", id).AppendAttribute("method", Method).AppendAttribute("action", UrlFor(Action))
            .AppendHtml(">").AppendHtml(FormFields).AppendHtml("</form>");
    }
}
