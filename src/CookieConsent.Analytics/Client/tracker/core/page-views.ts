// Counts the views that the server cannot see, and none that it has counted.
import { cleanUrl } from "./clean";
import { guard } from "./guard";
import type { TrackerConfig } from "./types";

type Navigation = PerformanceNavigationTiming & { activationStart?: number; deliveryType?: string };

/** Whether the page came from a cache or a prefetch. A service worker hides its size, and usually asks the server. */
function serverMissedLoad(): boolean {
  const [load] = performance.getEntriesByType("navigation") as Navigation[];
  return (
    !!load &&
    (!!load.activationStart ||
      load.deliveryType === "navigational-prefetch" ||
      !(load.transferSize || load.workerStart))
  );
}

export function watchPageViews(config: TrackerConfig, view: (referrer: string) => void): void {
  let current = cleanUrl(location.href);

  // A router can push one URL and replace it at once, so this looks when it has finished.
  function onNavigation(): void {
    const previous = current;
    current = cleanUrl(location.href);
    if (current !== previous) {
      view(previous);
    }
  }

  const { pushState, replaceState } = history;
  let pending: number | undefined;
  function afterNavigation(): void {
    pending ??= setTimeout(() => {
      pending = undefined;
      guard(onNavigation)();
    });
  }

  history.pushState = function (...input) {
    pushState.apply(this, input);
    afterNavigation();
  };

  // Replacing the URL shows no new page, and neither does a later anchor on it.
  history.replaceState = function (...input) {
    replaceState.apply(this, input);
    current = pending ? current : cleanUrl(location.href);
  };
  addEventListener("popstate", afterNavigation, true);

  if (config.pageViews !== "ignored") {
    addEventListener("pageshow", (event) => event.persisted && view(current));

    // A grant that comes later is the server's to count, as the landing page.
    const onLoad = async () => {
      await window.CookieConsent?.ready;
      if (config.pageViews === "browser" || serverMissedLoad()) {
        view(document.referrer);
      }
    };
    const waitFor = (document as Document & { prerendering?: boolean }).prerendering
      ? "prerenderingchange"
      : document.readyState === "loading" && "DOMContentLoaded";
    if (waitFor) {
      document.addEventListener(waitFor, onLoad);
    } else {
      onLoad();
    }
  }
}
