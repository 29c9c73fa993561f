// A transaction holds a navigation back until the app has drawn the page and set its title.
import { currentUrl } from "../../core/clean";
import { guard } from "../../core/guard";
import type { Core } from "../../core/types";
import type { ElementsOptions } from "./types";

export function navigation(core: Core, { navigation: mode = "off", transactionRoutes = [] }: ElementsOptions): void {
  let pending: { url: string; action: string; start?: number } | undefined;

  /** Undefined while the tracker is not running. */
  let lastUrl: string | undefined;

  const commit = guard(() => {
    if (pending) {
      const { action, start } = pending;
      const duration = start === undefined ? undefined : Math.round(performance.now() - start);
      const title = document.querySelector("title");
      core.emit("navigation", title ? core.readText(title) : "", { action, duration });
      pending = undefined;
    }
  });
  core.api.commitNavigation = commit;
  if (mode === "off") {
    return;
  }

  const onNavigation = guard((action: string) => {
    if (lastUrl && lastUrl !== currentUrl()) {
      commit();
      const url = currentUrl();
      lastUrl = url;
      pending = { url, action };
      const isListed = !transactionRoutes.length || transactionRoutes.some((route) => url.search(route) >= 0);
      if (mode === "transactions" && isListed) {
        pending.start = performance.now();
      } else {
        commit();
      }
    }
  });

  // By the time of a commit the address may be the next page's.
  core.enrichers.push((event) => {
    if (event.type === "navigation" && pending) {
      event.url = pending.url;
    }
  });

  for (const action of ["pushState", "replaceState"] as const) {
    const original = history[action];
    history[action] = function (...input) {
      original.apply(this, input);
      onNavigation(action);
    };
  }

  core.whileActive((listen, signal) => {
    lastUrl = currentUrl();
    listen(window, "popstate", () => onNavigation("popstate"));
    listen(window, "pagehide", commit);
    signal.addEventListener("abort", () => {
      lastUrl = pending = undefined;
    });
  });
}
