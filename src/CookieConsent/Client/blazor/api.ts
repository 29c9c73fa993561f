/** `PageConnection.cs`. */
export interface Circuit {
  invokeMethodAsync(method: "ReadCookie" | "ReadTicket", argument: unknown): Promise<void>;
}

declare global {
  interface Window {
    /** For circuits and the tracker. It is no part of the browser API. */
    CookieConsentBlazor?: {
      follow(circuit: Circuit, root: string, ticketRoute: string, cookie: string): string | undefined;
      takeNavigation(url: string): boolean;
    };
  }

  interface DocumentEventMap {
    /** For the tracker: an enhanced navigation has shown a new page. It has the URL of the page before. */
    "cookieconsent:loaded": CustomEvent<string>;
  }
}
