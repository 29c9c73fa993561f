using Microsoft.Extensions.Options;

namespace CookieConsent;

/// <summary>Names every bad setting in one message.</summary>
internal sealed class RecordsOptionsValidator(IOptions<CookieConsentOptions> consent) : IValidateOptions<ConsentRecordsOptions>
{
    public ValidateOptionsResult Validate(string? name, ConsentRecordsOptions options)
    {
        List<string> problems = [.. options.BindingProblems];
        void Require(bool holds, string setting, string expected)
        {
            if (!holds)
            {
                problems.Add($"The setting {ConsentRecordsOptions.Section}:{setting} must be {expected}.");
            }
        }

        const string Deadline = "above zero and at most 5 minutes, such as 00:00:03 (3 seconds)";
        var lifetime = consent.Value.Lifetime;
        Require(options.UserId is not null, nameof(options.UserId), "a delegate");
        Require(options.RequestsPerMinute >= 0, nameof(options.RequestsPerMinute), "0 (off) or more");
        Require(options.RefusalsPerMinute >= 0, nameof(options.RefusalsPerMinute), "0 (off) or more");
        Require(options.QueueCapacity > 0, nameof(options.QueueCapacity), "1 or more");
        Require(IsDeadline(options.WriteTimeout), nameof(options.WriteTimeout), Deadline);
        Require(IsDeadline(options.ShutdownTimeout), nameof(options.ShutdownTimeout), Deadline);
        Require(!(options.Retention < lifetime), nameof(options.Retention), $"at least the Lifetime ({lifetime}), or a grant would outlive its proof");
        return problems.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(problems);
    }

    private static bool IsDeadline(TimeSpan time) => time > TimeSpan.Zero && time <= TimeSpan.FromMinutes(5);
}
