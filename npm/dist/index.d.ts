export * from "./types/CookieConsent.Analytics/Client/tracker/core/index";
