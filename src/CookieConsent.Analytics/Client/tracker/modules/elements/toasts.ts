// A toast counts each time that it is shown, and a live region each time that it gets a message.
import { guard } from "../../core/guard";
import { textOf } from "../../core/text";
import { closest, lineOf, targetOf } from "../../core/tree";
import type { Core, Listen } from "../../core/types";
import { own } from "./attributes";

const TOAST = "[data-track-toast]";

/** A fade can turn back just short of zero. */
const FAINT = 0.1;

const isShown = (toast: Element) =>
  toast.getClientRects().length > 0 &&
  getComputedStyle(toast).visibility === "visible" &&
  lineOf(toast).every((at) => +getComputedStyle(at).opacity > FAINT);

/** Gives a function that starts to follow an element, if it is a toast. */
export function watchToasts(core: Core, listen: Listen, signal: AbortSignal): (element: Element) => void {
  const reported = new WeakMap<Element, string>();

  const viewport = new IntersectionObserver(
    guard((entries: IntersectionObserverEntry[]) => {
      for (const { target, intersectionRatio } of entries) {
        const message = isShown(target) && target.matches(TOAST) && textOf(core, target);
        if (!message) {
          reported.delete(target);
        } else if (intersectionRatio >= 0.5 && reported.get(target) !== message) {
          reported.set(target, message);
          core.emit("toast", message, { severity: own(target, "toast") || undefined }, target);
        }
      }
    }),
    { threshold: [0, 0.5] },
  );

  function check(toast?: Element | null): void {
    if (toast) {
      if (!isShown(toast)) {
        reported.delete(toast);
      }

      // Observing anew reports an element that is in view already.
      viewport.unobserve(toast);
      viewport.observe(toast);
    }
  }

  const changes = new MutationObserver(
    guard((records: MutationRecord[]) => {
      for (const { target, addedNodes } of records) {
        const toast = closest(target, TOAST);
        if (toast && [...addedNodes].some((node) => node.textContent?.trim())) {
          reported.delete(toast);
        }
        check(toast);
      }
    }),
  );

  // No observer hears a fade.
  for (const type of ["transitionend", "animationend"]) {
    listen(document, type, (event) => {
      const faded = targetOf(event);
      [closest(faded, TOAST), ...faded.querySelectorAll(TOAST)].forEach(check);
    });
  }
  signal.addEventListener("abort", () => {
    changes.disconnect();
    viewport.disconnect();
  });

  return (element) => {
    if (element.matches(TOAST)) {
      changes.observe(element, { subtree: true, childList: true, characterData: true, attributes: true });
      viewport.unobserve(element);
      viewport.observe(element);
    }
  };
}
