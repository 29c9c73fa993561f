using Microsoft.AspNetCore.Builder;

namespace CookieConsent.BrowserTests.Tracker;

/// <summary>The modules beside the libraries that ASP.NET Core's templates bring.</summary>
public sealed class TemplateLibraryTests : TrackerTest
{
    private const TrackerModules Modules = TrackerModules.Forms | TrackerModules.Definitions | TrackerModules.Elements;

    [Fact]
    public async Task A_submit_that_unobtrusive_validation_blocks_is_invalid_and_no_conversion()
    {
        await OpenFormAsync("""<input name="City" data-val="true" data-val-required="Needed">""");
        await Page.ClickAsync("#send");
        await Expect(Page.Locator("[name=City]")).ToHaveClassAsync("input-validation-error");
        Assert.Equal(["invalid City"], await OutcomesAsync());

        await Page.FillAsync("[name=City]", "Oslo");
        await SubmitAsync();
        Assert.Equal(["conversion", "invalid City", "submit"], await OutcomesAsync());
    }

    [Fact]
    public async Task A_submit_that_waits_for_a_remote_rule_counts_when_the_rule_has_answered()
    {
        await OpenFormAsync("""<input name="City" data-val="true" data-val-remote="Taken" data-val-remote-url="/free">""");
        await Page.EvaluateAsync("join.City.value = 'Rome'; send.click()");
        await StoredAsync("form", stored => (string?)PropertiesOf(stored)["action"] == "invalid");
        Assert.Equal(["invalid City"], await OutcomesAsync());

        await Page.EvaluateAsync("join.City.value = 'Oslo'; send.click()");
        await Page.WaitForURLAsync("**/tracked/done*");
        Assert.Equal(["conversion", "invalid City", "submit"], await OutcomesAsync());
    }

    [Fact]
    public async Task A_submit_that_Bootstraps_validation_blocks_is_invalid_once()
    {
        await OpenFormAsync("""<input name="City" required>""");
        await Page.EvaluateAsync("""
            join.noValidate = true;
            join.addEventListener('submit', event => {
              if (!join.checkValidity()) { event.preventDefault(); event.stopPropagation(); }
              join.classList.add('was-validated');
            });
            """);
        await Page.ClickAsync("#send");
        await Page.FillAsync("[name=City]", "Oslo");
        await SubmitAsync();

        Assert.Equal(["conversion", "invalid City", "submit"], await OutcomesAsync());
    }

    [Theory]
    [InlineData(ReducedMotion.NoPreference)]
    [InlineData(ReducedMotion.Reduce)]
    public async Task A_Bootstrap_toast_counts_each_time_that_it_is_shown(ReducedMotion motion)
    {
        await OpenAsync(
            $"""
            <style>{await NodeModules.ReadAsync("bootstrap/dist/css/bootstrap.min.css")}</style>
            <div id="note" class="toast" data-bs-autohide="false" data-track-toast="success">
              <div class="toast-body">Saved</div><button class="btn-close" data-bs-dismiss="toast" aria-label="Close"></button>
            </div>
            {await ScriptsAsync("bootstrap/dist/js/bootstrap.bundle.min.js")}
            """,
            Modules);
        await Page.EmulateMediaAsync(new() { ReducedMotion = motion });
        foreach (var count in new[] { 1, 2 })
        {
            await Page.EvaluateAsync("bootstrap.Toast.getOrCreateInstance(note).show()");
            await Eventually.TrueAsync(async () => (await StoredAsync("toast")).Count >= count, $"toast {count} is stored");
            await Page.ClickAsync(".btn-close");
            await Expect(Page.Locator("#note")).ToBeHiddenAsync();
        }

        Assert.Equal(["Saved", "Saved"], (await StoredAsync("toast")).Select(toast => toast.Name));
    }

    private static async Task<string> ScriptsAsync(params string[] files) =>
        string.Concat((await Task.WhenAll(files.Select(NodeModules.ReadAsync))).Select(script => $"<script>{script}</script>"));

    private async Task OpenFormAsync(string field)
    {
        var scripts = await ScriptsAsync(
            "jquery/dist/jquery.min.js",
            "jquery-validation/dist/jquery.validate.min.js",
            "jquery-validation-unobtrusive/dist/jquery.validate.unobtrusive.min.js");
        await OpenAsync(
            $"""
            <form id="join" action="/tracked/done">{field}<span data-valmsg-for="City"></span><button id="send">Send</button></form>
            {scripts}<script>$(() => window.isParsed = true)</script>
            """,
            Modules,
            options => options.Tracker.Definitions.OnSubmit("join", "#join", join => join.Conversion()),
            setup: new SiteSetup { Cookies = _ => { }, After = app => app.MapGet("/free", (string city) => city == "Oslo") });
        await Page.WaitForFunctionAsync("window.isParsed");
    }

    private async Task SubmitAsync()
    {
        await Page.ClickAsync("#send");
        await Page.WaitForURLAsync("**/tracked/done*");
    }

    private async Task<IEnumerable<string>> OutcomesAsync() => (await StoredAsync("form", "conversion"))
        .Select(stored => $"{PropertiesOf(stored)["action"] ?? stored.Type} {PropertiesOf(stored)["field"]}".Trim())
        .Where(outcome => outcome.Split(' ')[0] is "conversion" or "invalid" or "submit" or "abandon")
        .Order();
}
