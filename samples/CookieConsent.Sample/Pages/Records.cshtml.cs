using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace CookieConsent.Sample.Pages;

/// <summary>Shows visitors their own records. The id comes from their cookie, never from the URL.</summary>
[ResponseCache(NoStore = true, Location = ResponseCacheLocation.None)]
public sealed class RecordsModel(ICookieConsent cookies, ConsentRecords records) : PageModel
{
    public string? ConsentId => cookies.ConsentId;

    public IReadOnlyList<ConsentRecord> History { get; private set; } = [];

    public static string List(IReadOnlyList<string> keys) => keys.Count == 0 ? "nothing" : string.Join(", ", keys);

    public async Task OnGetAsync() => History = ConsentId is null ? [] : await records.FindByConsentIdAsync(ConsentId, HttpContext.RequestAborted);

    public Task<IActionResult> OnGetCsvAsync() => DownloadAsync("text/csv", "csv", records.ExportCsvAsync);

    public Task<IActionResult> OnGetJsonAsync() => DownloadAsync("application/json", "json", records.ExportJsonAsync);

    private async Task<IActionResult> DownloadAsync(string type, string extension, Func<Stream, ConsentRecordFilter, CancellationToken, Task> export)
    {
        if (ConsentId is not { } id)
        {
            return NotFound();
        }

        Response.ContentType = $"{type}; charset=utf-8";
        Response.Headers.ContentDisposition = $"attachment; filename=consent-records.{extension}";
        await export(Response.Body, ConsentRecordFilter.ForConsentId(id), HttpContext.RequestAborted);
        return new EmptyResult();
    }
}
