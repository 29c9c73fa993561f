// Counts the views that the server cannot see, and none that it has counted.
import type {} from "../../../../CookieConsent/Client/blazor/api";
import { cleanUrl } from "./clean";
import type { Core, Replaced } from "./types";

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

const hasHashRoute = () => /^#!?\/[^?]/.test(location.hash);

export function watchPageViews(
  { config, isAllowed }: Core,
  view: (referrer: string, replaces?: Replaced) => void,
): void {
  let current = cleanUrl(location.href);

  // After an enhanced navigation in Blazor, the new page's tag says who counts it.
  document.addEventListener("cookieconsent:loaded", ({ detail }) => {
    const settings = document.querySelector<HTMLElement>("script[data-config*=pageViews]")?.dataset.config;
    if ((settings ? JSON.parse(settings) : config).pageViews === "browser") {
      view(detail);
    }
  });

  // A router can push one URL and replace it at once, so this looks when it has finished.
  function onNavigation(): void {
    const previous = current;
    current = cleanUrl(location.href);
    // A request, or a circuit that was quicker than this, may have counted it.
    if (current !== previous && window.CookieConsentBlazor?.takeNavigation(location.href) !== false) {
      view(previous);
    }
  }

  const { pushState, replaceState } = history;
  let pending: number | undefined;
  function afterNavigation(): void {
    pending ??= setTimeout(() => {
      pending = undefined;
      onNavigation();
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

  // The server counts no frame either.
  if (config.pageViews !== "ignored" && window === top) {
    addEventListener("pageshow", (event) => event.persisted && view(current));

    // A grant that comes later is the server's to count, as the landing page. It cannot see a hash route there either.
    let hasGranted = true;
    document.addEventListener("cookieconsent:change", () => {
      if (!hasGranted && isAllowed()) {
        hasGranted = true;
        if (hasHashRoute()) {
          view(document.referrer, "grant");
        }
      }
    });

    const onLoad = async () => {
      // `ready` also waits for other services' scripts, and the visitor may leave before those have loaded.
      if (!isAllowed()) {
        await window.CookieConsent?.ready;
      }
      if (config.pageViews === "browser" || serverMissedLoad()) {
        view(document.referrer);
      } else if (hasHashRoute()) {
        view(document.referrer, "load");
      }
      hasGranted = isAllowed();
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
