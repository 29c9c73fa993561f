// Takes what `StandaloneScript.cs` passes to this code. It runs first, since config.ts reads the tag as it is imported.

declare const site: {
  /** The JSON for config.ts. */
  config: string;
  styles: string[];
  /** The tags of the signal scripts that are not our own. */
  tags: string;
};

if (!document.currentScript) {
  throw new Error('Load standalone.js with a plain <script src>, without type="module" or import.');
}
document.currentScript.dataset.config = site.config;

export const settings = site;

/** The page may have the tag twice, or consent.js as well. */
export const isFirstRun = !window.CookieConsent?.ready;
