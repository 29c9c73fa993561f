export * from "./types/CookieConsent.Analytics/Client/tracker/modules/sessions";
