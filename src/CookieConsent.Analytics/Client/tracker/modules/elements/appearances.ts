// Impressions, teasers, searches and toasts that are declared in markup, whenever that arrives.
import { guard } from "../../core/guard";
import { createRepeatTest } from "../../core/label-clicks";
import { closest, isIgnored, targetOf } from "../../core/tree";
import type { Core, Properties } from "../../core/types";
import { inherited, nearest, own, toNumber } from "./attributes";
import { watchToasts } from "./toasts";

const ITEM = "[data-track-impression],[data-track-teaser]";
const WATCHED = ["impression", "teaser", "manual", "search", "toast"].map((name) => `data-track-${name}`);
const SELECTOR = WATCHED.map((name) => `[${name}]`).join();

/** In small steps, to notice an item that is too tall ever to be in full view. */
const THRESHOLDS = Array.from({ length: 21 }, (_, step) => step / 20);

function isInView({
  target,
  intersectionRatio,
  intersectionRect,
  boundingClientRect,
}: IntersectionObserverEntry): boolean {
  const fillsScreen = boundingClientRect.height > innerHeight && intersectionRect.height >= innerHeight / 2;
  // Fractions of a pixel can keep a whole element just under 1.
  return fillsScreen || intersectionRatio >= (own(target, "impression") === undefined ? 0.5 : 0.95);
}

export function appearances(core: Core): void {
  core.whileActive((listen, signal) => {
    const followToast = watchToasts(core, listen, signal);
    const isRepeat = createRepeatTest();
    const reported = new WeakMap<Element, Record<string, string>>();

    /** An element counts again only under a new name, as when a framework reuses it for another item. */
    function once(element: Element, type: string, name: string, properties: Properties): void {
      const names = reported.get(element) ?? {};
      const key = type + properties.action;
      if (name && names[key] !== name) {
        reported.set(element, { ...names, [key]: name });
        core.emit(type, name, properties, element);
      }
    }

    function impression(element: Element, action: string): void {
      const label = core.readText(element);
      const teaser = own(element, "teaser");
      const kind = own(element, "kind") ?? (teaser === undefined ? undefined : "teaser");
      const name = own(element, "impression") || teaser || label;
      once(element, "impression", name, { action, kind, label, headline: own(element, "headline") });
    }

    const viewport = new IntersectionObserver(
      guard((entries: IntersectionObserverEntry[]) => {
        for (const { target } of entries.filter(isInView)) {
          if (own(target, "manual") === undefined) {
            viewport.unobserve(target);
            impression(target, "view");
          }
        }
      }),
      { threshold: THRESHOLDS },
    );

    function scan(root: Node): void {
      const found = root instanceof Element ? [root, ...root.querySelectorAll(SELECTOR)] : [];
      for (const element of found) {
        const query = own(element, "search");
        if (query) {
          const results = toNumber(own(element, "results"));
          once(element, "search", query, { action: "search", results, level: inherited(element, "level") });
        }
        followToast(element);
        if (element.matches(ITEM)) {
          // Observing anew reports an element that is in view already.
          viewport.unobserve(element);
          viewport.observe(element);
        }
      }
    }

    const changes = new MutationObserver(
      guard((records: MutationRecord[]) => {
        for (const record of records) {
          (record.attributeName ? [record.target] : [...record.addedNodes]).forEach(scan);
        }
      }),
    );
    changes.observe(document, { subtree: true, childList: true, attributeFilter: WATCHED });
    signal.addEventListener("abort", () => {
      changes.disconnect();
      viewport.disconnect();
    });

    function onClick(event: MouseEvent): void {
      const target = targetOf(event);
      if (isIgnored(target) || event.button > 1) {
        return;
      }

      const item = closest(target, ITEM);
      if (item) {
        // What is clicked has been seen, which keeps click-through within 100%.
        impression(item, "view");
        impression(item, "click");
      }

      const suggestion = nearest(target, "suggestion");
      const result = suggestion ?? nearest(target, "result");
      const query = result && (inherited(result, "query") ?? inherited(result, "search"));
      if (query && !isRepeat(target)) {
        const properties = {
          action: suggestion ? "suggestion" : "click",
          label: core.readText(result),
          position: toNumber(own(result, suggestion ? "suggestion" : "result")),
          page: toNumber(inherited(result, "page")),
          level: inherited(result, "level"),
          kind: inherited(result, "kind"),
        };
        core.emit("search", query, properties, result);
      }
    }

    listen(document, "click", onClick);
    listen(document, "auxclick", onClick);
    scan(document.documentElement);
  });
}
