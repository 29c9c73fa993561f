using Microsoft.Extensions.Logging;

namespace CookieConsent.Logging;

internal sealed partial class ConsentLog
{
    public void CircuitCannotFollow(Exception exception) =>
        WarnOnce(static (log, text) => log.LogCircuitCannotFollow(text), exception.Message);

    public void CircuitTicketUnreadable() => WarnOnce(static (log, _) => log.LogCircuitTicketUnreadable(), "");

    public void ContentCannotWait(Exception exception) => WarnOnce(static (log, text) => log.LogContentCannotWait(text), exception.Message);

    public void FormsWithoutView(string path) => WarnOnce(static (log, text) => log.LogFormsWithoutView(text), path);

    [LoggerMessage(100, LogLevel.Warning, "A Blazor circuit could not run blazor.js from the routes of MapCookieConsent(), so nothing "
        + "optional is allowed in it. Check that the browser can load that file. The cause: {Cause}",
        EventName = nameof(CircuitCannotFollow))]
    private partial void LogCircuitCannotFollow(string cause);

    [LoggerMessage(101, LogLevel.Warning, "A Blazor circuit could not decrypt what its page says about the choice, so new grants do not "
        + "reach it. Give all instances the same Data Protection keys.", EventName = nameof(CircuitTicketUnreadable))]
    private partial void LogCircuitTicketUnreadable();

    [LoggerMessage(102, LogLevel.Warning, "On '{Path}', a consent button inside an <EditForm> does nothing. "
        + "Put <CookieConsentView /> on the page, outside of any form.", EventName = nameof(FormsWithoutView))]
    private partial void LogFormsWithoutView(string path);

    [LoggerMessage(103, LogLevel.Warning, "A static <CookieConsentIf> cannot send its hidden content, so that comes only with the next "
        + "page, which no cache shares. Move the <CookieConsentIf> into the interactive component. The cause: {Cause}",
        EventName = nameof(ContentCannotWait))]
    private partial void LogContentCannotWait(string cause);
}
