// The start of tracker.js. The server appends the entries of the modules that are switched on.
import { startTracker } from "../core/tracker";

// Turbo runs this script again when the next page's tag differs.
if (!window.Tracker?.use) {
  const script = document.currentScript as HTMLScriptElement;
  window.Tracker = startTracker({
    endpoint: new URL("events", script.src).href,
    ...JSON.parse(script.dataset.config as string),
  });
}
