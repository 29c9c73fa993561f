import { createRepeatTest } from "../core/label-clicks";
import { isIgnored, targetOf } from "../core/tree";

/** Calls back for a DOM event of the element, unless that is ignored. Returns a function that stops it. */
export function onEvent(element: Element, type: string, callback: () => void): () => void {
  const isRepeat = createRepeatTest();
  function listener(event: Event): void {
    if (!isIgnored(element) && !(type === "click" && isRepeat(targetOf(event)))) {
      callback();
    }
  }

  element.addEventListener(type, listener, { passive: true });
  return () => element.removeEventListener(type, listener);
}
