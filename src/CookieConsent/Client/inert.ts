// A gated script waits under a type that no browser runs.
export const INERT = "text/plain";

/** Makes a script wait for its turn, where the browser would run it as soon as it is in the page. */
export function holdBack(script: HTMLScriptElement, name: string): void {
  if (script.type !== INERT) {
    if (script.type) {
      script.dataset.consentType = script.type;
    }
    script.type = INERT;
    script.dataset.consentFor ??= name;
  }
}
