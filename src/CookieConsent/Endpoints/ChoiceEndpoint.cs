using CookieConsent.Callbacks;
using CookieConsent.Choices;
using CookieConsent.Http;
using CookieConsent.Markup;
using CookieConsent.Requests;
using CookieConsent.Texts;
using Microsoft.AspNetCore.Http;

namespace CookieConsent.Endpoints;

/// <summary>The POST routes, by which a visitor makes a choice.</summary>
internal sealed class ChoiceEndpoint(
    ChoiceProcessor processor, ReturnUrls returnUrls, PageFieldsReader pages, StateEndpoint state, PreferencesEndpoint preferences)
{
    public static readonly IReadOnlyDictionary<string, ConsentAction> Actions = new Dictionary<string, ConsentAction>
    {
        ["accept-all"] = ConsentAction.AcceptAll,
        ["accept-essentials"] = ConsentAction.AcceptEssentials,
        [Routes.Configure] = ConsentAction.Configure,
        ["reset"] = ConsentAction.Reset,
        [Routes.Allow] = ConsentAction.Allow,
        ["do-not-sell"] = ConsentAction.DoNotSell,
    };

    public async Task HandleAsync(HttpContext context, ConsentAction action)
    {
        var consent = ConsentRoute.Begin(context);
        if (!SameOrigin.Allows(context.Request))
        {
            await Problem.WriteAsync(
                context, StatusCodes.Status403Forbidden, "A choice must be posted from this site, but this request is cross-site.");
            return;
        }

        PostedFields fields;
        try
        {
            fields = await PostedFields.ReadAsync(context.Request);
        }
        catch (BadHttpRequestException exception)
        {
            await Problem.WriteAsync(context, exception.StatusCode, exception.Message);
            return;
        }

        TextCulture.UsePageCulture(fields["culture"]);
        var url = returnUrls.Complete(context.Request, fields["returnUrl"]);
        var madeOn = new ChoicePage(url, fields["referrer"], fields["page"], Reloads: !ConsentRoute.WantsJson(context.Request));
        var (isStale, denial) = await processor.ApplyAsync(consent, fields.ToSelection(action), madeOn);
        var page = pages.FromSent(context, fields["returnUrl"], fields["page"]);

        if (denial is not null)
        {
            await DenyAsync(consent, denial, page);
        }
        else if (ConsentRoute.WantsJson(context.Request))
        {
            await state.WriteAsync(consent, CallbackRunner.OutputOf(context) is { } output ? await output : [], page, isStale);
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status303SeeOther;
            context.Response.Headers.Location = page.ReturnUrl;
        }
    }

    private Task DenyAsync(ConsentFeature consent, GrantDenial denial, PageFields page)
    {
        var response = consent.Context.Response;
        response.StatusCode = denial.StatusCode;
        Problem.SetRetryAfter(response, denial.RetryAfter);
        return ConsentRoute.WantsJson(consent.Context.Request)
            ? Problem.WriteAsync(consent.Context, denial.StatusCode, denial.Reason)
            : preferences.WritePageAsync(consent, page, consent.Site.Texts["errors.save"]);
    }
}
