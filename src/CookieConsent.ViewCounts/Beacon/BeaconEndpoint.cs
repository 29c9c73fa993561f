using System.Text;

namespace CookieConsent;

/// <summary>Records the view of a page that came from a cache.</summary>
internal sealed class BeaconEndpoint(ViewCountSite site, BeaconTokens tokens, ViewRecorder recorder)
{
    public const string Route = "record";
    public const string Script = "record.js";

    private const int MaxBytes = 4096;

    private readonly MinuteLimit _limit = new(site.Options.RequestsPerMinute);

    public async Task HandleAsync(HttpContext context)
    {
        context.Response.Headers.CacheControl = "no-store";
        if (!SameOrigin.Allows(context.Request))
        {
            await Problem.WriteAsync(context, StatusCodes.Status403Forbidden, "A view must be posted from this site, but this request is cross-site.");
            return;
        }

        if (!_limit.Allows(context.Connection.RemoteIpAddress))
        {
            var detail = $"The limit is {site.Options.RequestsPerMinute} requests a minute.";
            await Problem.WriteAsync(context, StatusCodes.Status429TooManyRequests, detail, TimeSpan.FromMinutes(1));
            return;
        }

        try
        {
            var request = tokens.Open(Encoding.UTF8.GetString(await LimitedBody.ReadAsync(context.Request, MaxBytes)))
                ?? throw new BadHttpRequestException("The body is no token of this site. Instances must share their data protection keys.");
            await recorder.RecordAsync(request with { IsQueued = true }, CancellationToken.None);
            context.Response.StatusCode = StatusCodes.Status204NoContent;
        }
        catch (BadHttpRequestException exception)
        {
            await Problem.WriteAsync(context, exception.StatusCode, exception.Message);
        }
    }
}
