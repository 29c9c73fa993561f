namespace CookieConsent;

/// <summary>Judges the final <c>Set-Cookie</c> headers, so it does not matter how or where they were written.</summary>
internal sealed class CookieGuard(ConsentSite site, FrameworkCookies framework)
{
    private readonly OnceSet _undeclared = new();

    /// <summary>The declarations that decide about a cookie. A wildcard of the site's never claims a sign-in cookie.</summary>
    public ConsentCookie[] DeclarationsOf(string name)
    {
        var index = site.Registry.OwnCookies;
        var whole = WithoutChunkNumber(name);
        if ((index.FindExact(name) is { Length: > 0 } exact ? exact : index.FindExact(whole)) is { Length: > 0 } declared)
        {
            return declared;
        }

        var matched = index.Find(name);
        return matched.Length > 0 && framework.Find(name, whole) is not null ? Array.FindAll(matched, cookie => cookie.Service.IsEssential) : matched;
    }

    public static bool IsAllowed(RequestConsent request, ConsentCookie[] declarations)
    {
        foreach (var cookie in declarations)
        {
            if (cookie.Service.IsEssential || request.Standing.Allows(cookie.Service))
            {
                return true;
            }
        }

        return false;
    }

    public void Filter(RequestConsent request)
    {
        var headers = request.Context.Response.Headers;
        if (headers.SetCookie is { Count: > 0 } cookies)
        {
            request.WroteCookies = true;
            headers.SetCookie = cookies.Where(header => header is not null && MayPass(request, header)).ToArray();
        }
    }

    /// <summary>The framework splits a long cookie into <c>nameC1</c>, <c>nameC2</c> and so on.</summary>
    private static string WithoutChunkNumber(string name) =>
        name.AsSpan().TrimEnd("0123456789") is [_, .., 'C'] start && start.Length < name.Length ? name[..(start.Length - 1)] : name;

    private bool MayPass(RequestConsent request, string header)
    {
        if (SetCookieHeader.IsDeletion(header))
        {
            return true;
        }

        var name = RawCookie.First(header).Name.ToString();
        var declarations = DeclarationsOf(name);
        if (declarations.Length == 0)
        {
            return MayPassUndeclared(name);
        }

        if (IsAllowed(request, declarations))
        {
            return true;
        }

        site.Logger.CookieHeldBack(declarations[0].Name);
        return false;
    }

    private bool MayPassUndeclared(string name)
    {
        var frameworkName = framework.Find(name, WithoutChunkNumber(name));
        var passes = frameworkName is not null || site.Options.UndeclaredCookies == UndeclaredCookieAction.Report;
        var logged = Log.Safe(frameworkName ?? name);
        if (_undeclared.Add(logged))
        {
            site.Logger.UndeclaredCookie(logged, passes ? "sent" : "blocked");
        }

        return passes;
    }
}
