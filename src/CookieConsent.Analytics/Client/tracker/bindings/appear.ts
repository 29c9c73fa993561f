import { isIgnored } from "../core/tree";
import type { Tracker } from "../core/types";

export interface AppearOptions extends IntersectionObserverInit {
  /** How long the element must stay in view, in milliseconds. The default is 300. */
  delay?: number;
}

/** Calls back once, when the element is in view and the visitor has consented. Returns a function that stops it. */
export function onAppear(
  element: Element,
  tracker: () => Tracker | undefined,
  callback: () => void,
  options: AppearOptions = {},
): () => void {
  let timer: number | undefined;
  const observer = new IntersectionObserver((entries) => {
    clearTimeout(timer);
    if (entries.at(-1)?.isIntersecting && !isIgnored(element) && tracker()?.health().active) {
      timer = setTimeout(() => {
        stop();
        callback();
      }, options.delay ?? 300);
    }
  }, options);

  function restart(): void {
    clearTimeout(timer);
    observer.disconnect();
    observer.observe(element);
  }

  function stop(): void {
    clearTimeout(timer);
    observer.disconnect();
    document.removeEventListener("cookieconsent:change", restart);
  }

  document.addEventListener("cookieconsent:change", restart);
  restart();
  return stop;
}
