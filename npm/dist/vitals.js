import {
  cleanUrl
} from "./chunk-2LDVVIUX.js";

// ../src/CookieConsent.Analytics/Client/tracker/modules/vitals.ts
import { onCLS, onFCP, onINP, onLCP, onTTFB } from "web-vitals";
var vitals = () => (core) => {
  const navigation = () => performance.getEntriesByType("navigation")[0];
  let measured = "";
  core.enrichers.push((event) => {
    if (event.type === "vital") {
      event.url = cleanUrl(measured.replace(location.origin, ""));
    }
  });
  core.whileActive((listen, signal) => {
    if (measured) {
      return;
    }
    measured = navigation().name;
    listen(window, "pageshow", ({ persisted }) => {
      measured = persisted ? location.href : measured;
    });
    const reported = /* @__PURE__ */ new Set();
    function report({ id, name, value, rating }) {
      if (signal.aborted || reported.has(id)) {
        return;
      }
      reported.add(id);
      core.emit("vital", name, { value: +value.toFixed(name === "CLS" ? 4 : 0), rating });
      if (name === "TTFB" && !hasLoaded) {
        hasLoaded = true;
        const timing = navigation();
        core.emit("vital", "load", {
          dns: Math.round(timing.domainLookupEnd - timing.domainLookupStart),
          connect: Math.round(timing.connectEnd - timing.connectStart),
          domContentLoaded: Math.round(timing.domContentLoadedEventEnd),
          value: Math.round(timing.loadEventEnd)
        });
      }
    }
    let hasLoaded = false;
    for (const observe of [onCLS, onFCP, onINP, onLCP, onTTFB]) {
      observe(report);
    }
  });
};
export {
  vitals
};
