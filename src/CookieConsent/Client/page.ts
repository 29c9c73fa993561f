// Brings the page in line with the visitor's standing.
import { updateBanner } from "./banner";
import { updateBlocks } from "./blocks";
import { choiceCookies, type Standing, summarize } from "./choice";
import { config } from "./config";
import { addTags, needsReload, startGranted } from "./scripts";
import { setStanding, standing } from "./state";

/** What `GET state` and every POST answer. */
export interface ServerState extends Standing {
  version: string;
  /** The page showed an outdated banner, so its grants were not taken. */
  stale: boolean;
  scripts: string;
  banner: string | null;
}

let appliedCookies = `${choiceCookies()}`;

/** Whether the choice has changed behind this page's back: in another tab, or while the browser kept the page. */
export function isOutdated(): boolean {
  return appliedCookies !== `${choiceCookies()}`;
}

export function refresh(freshBanner?: string | null): Promise<unknown> {
  updateBanner(freshBanner);
  updateBlocks();
  return startGranted();
}

export function apply(next: Standing & Partial<ServerState>, mayReload = true): Promise<unknown> {
  const before = standing;
  appliedCookies = `${choiceCookies()}`;
  setStanding(next);
  if (next.banner) {
    config.version = next.version as string;
  }

  // Vendors that are running hear of the change before new ones start.
  if (summarize(before) !== summarize(next)) {
    const { needsChoice, granted } = next;
    const withdrawn = before.granted.filter((key) => !granted.includes(key));
    document.dispatchEvent(new CustomEvent("cookieconsent:change", { detail: { needsChoice, granted, withdrawn } }));
  }

  addTags(next.scripts ?? "");
  const started = refresh(next.banner);
  if (mayReload && needsReload()) {
    location.reload();
  }
  return started;
}
