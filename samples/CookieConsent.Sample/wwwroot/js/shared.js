export function readCookie(name) {
  return document.cookie
    .split("; ")
    .find((pair) => pair.startsWith(`${name}=`))
    ?.slice(name.length + 1);
}

export function writeCookie(name, value, seconds) {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
  document.cookie = `${name}=${encodeURIComponent(value)}; max-age=${seconds}; path=/; samesite=lax`;
}

// A script starts only once, while live blocks come and go.
export function whileGranted(service, draw) {
  const run = () => window.CookieConsent.hasConsentFor(service) && draw();
  document.addEventListener("cookieconsent:change", run);
  run();
}
