// Records the web vitals and the load timings of a page, each once.
import { type Metric, onCLS, onFCP, onINP, onLCP, onTTFB } from "web-vitals";
import { cleanUrl } from "../core/clean";
import type { TrackerModule } from "../core/types";

export const vitals = (): TrackerModule => (core) => {
  const navigation = () => performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming;
  let measured = "";

  // A figure can arrive after a soft navigation, but belongs to the page that was loaded.
  core.enrichers.push((event) => {
    if (event.type === "vital") {
      event.url = cleanUrl(measured.replace(location.origin, ""));
    }
  });

  core.whileActive((listen, signal) => {
    // The observers cannot be stopped. After a withdrawal they stay unheard, even if consent comes back.
    if (measured) {
      return;
    }
    measured = navigation().name;
    listen(window, "pageshow", ({ persisted }: PageTransitionEvent) => {
      measured = persisted ? location.href : measured;
    });

    // CLS and INP are reported again whenever the page is hidden, which would give it more weight in a percentile.
    const reported = new Set<string>();
    function report({ id, name, value, rating }: Metric): void {
      if (signal.aborted || reported.has(id)) {
        return;
      }
      reported.add(id);
      core.emit("vital", name, { value: +value.toFixed(name === "CLS" ? 4 : 0), rating });

      // TTFB comes just after the load event, and again for a restored page, which has not loaded.
      if (name === "TTFB" && !hasLoaded) {
        hasLoaded = true;
        const timing = navigation();
        core.emit("vital", "load", {
          dns: Math.round(timing.domainLookupEnd - timing.domainLookupStart),
          connect: Math.round(timing.connectEnd - timing.connectStart),
          domContentLoaded: Math.round(timing.domContentLoadedEventEnd),
          value: Math.round(timing.loadEventEnd),
        });
      }
    }

    let hasLoaded = false;
    for (const observe of [onCLS, onFCP, onINP, onLCP, onTTFB]) {
      observe(report);
    }
  });
};
