namespace CookieConsent.Analytics.Problems;

/// <summary>A problem as the owner is told of it. It is also a stored format, as JSON, and holds nothing about a visitor.</summary>
/// <param name="Kind">The name of its <see cref="ProblemKind"/>.</param>
/// <param name="App">The app that saw it, since several can share a store.</param>
/// <param name="Title">What is wrong.</param>
/// <param name="Text">The details, and what to do.</param>
/// <param name="IsAdvice">Whether it is only a risk.</param>
/// <param name="SeenAt">Its last sign.</param>
/// <param name="EndsAt">When it is over, unless there is another sign.</param>
/// <param name="ForgottenAt">When it is no longer mentioned.</param>
internal sealed record AnalyticsProblem(
    string Kind,
    string App,
    string Title,
    string Text,
    bool IsAdvice,
    DateTimeOffset SeenAt,
    DateTimeOffset EndsAt,
    DateTimeOffset ForgottenAt);
