// The server draws the theme. This only drops it at once when its consent is withdrawn.
document.addEventListener("cookieconsent:change", () => {
  if (!window.CookieConsent.hasConsentFor("theme")) {
    document.documentElement.dataset.consentTheme = "system";
  }
});
