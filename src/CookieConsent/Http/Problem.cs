using Microsoft.AspNetCore.Mvc;

namespace CookieConsent;

/// <summary>Answers with problem details that name the cause, and that no cache keeps.</summary>
internal static class Problem
{
    public static Task WriteAsync(HttpContext context, int statusCode, string detail)
    {
        context.Response.Headers.CacheControl = "no-store";
        return Results.Problem(new ProblemDetails { Status = statusCode, Detail = detail }).ExecuteAsync(context);
    }
}
