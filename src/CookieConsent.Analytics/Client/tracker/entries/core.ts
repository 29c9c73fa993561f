// The start of tracker.js. The server appends the entries of the modules that are switched on.
import { createTracker } from "../core/tracker";

// Turbo runs this script again when the next page's tag differs.
if (!window.Tracker?.use) {
  const script = document.currentScript as HTMLScriptElement;
  const endpoint = new URL("events", script.src).href;
  window.Tracker = createTracker({ endpoint, ...JSON.parse(script.dataset.config as string) });
}
