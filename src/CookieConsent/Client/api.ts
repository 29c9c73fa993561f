// The types of `window.CookieConsent` and of the event `cookieconsent:change`. Apps get this file as cookie-consent.d.ts.

/** The categories and services to grant. A form's data works too. */
export type Selection = { categories?: string[]; services?: string[] } | FormData;

export interface ConsentChange {
  needsChoice: boolean;
  /** The keys of all the categories and services that are allowed now, without the essentials. */
  granted: string[];
  /** The keys that were allowed until now. */
  withdrawn: string[];
}

/** Each promise resolves once the server has confirmed and the granted scripts have run, and rejects if it has not. */
export interface CookieConsentApi {
  /** Grants everything. */
  acceptAll(): Promise<void>;
  /** Refuses everything that is optional. */
  acceptEssentials(): Promise<void>;
  /** Grants these and refuses the rest. */
  configure(selection?: Selection): Promise<void>;
  /** Grants these and leaves the other answers as they are. */
  allow(selection: Selection): Promise<void>;
  /** Refuses all that sells or shares data. */
  doNotSell(): Promise<void>;
  /** Takes back every answer and asks again. */
  reset(): Promise<void>;
  /** Opens the preferences dialog. */
  showPreferences(): Promise<void>;
  /** Takes the key of a category or a service, or the name of a cookie. */
  hasConsentFor(name: string): boolean;
  /** Resolves when the page is in line with the choice. */
  ready: Promise<void>;
}

declare global {
  var CookieConsent: CookieConsentApi;

  interface DocumentEventMap {
    "cookieconsent:change": CustomEvent<ConsentChange>;
  }
}
