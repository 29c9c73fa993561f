// What a visitor set out to do, how it ended and how long that took.
import { clean } from "../core/clean";
import { guard } from "../core/guard";
import { forget, load, save } from "../core/storage";
import type { Properties, TrackerModule } from "../core/types";

export type Outcome = "started" | "completed" | "failed" | "cancelled" | "timed_out" | "incomplete";

export interface Intent {
  name: string;
  outcome: Outcome;
  timeout: number;
  /** Milliseconds since the start. */
  duration: number | undefined;
  properties: Properties;
}

export type IntentWarnings = "on" | "off" | "skipFirst";

export interface IntentOptions {
  /** In milliseconds. The default is 30,000. */
  timeout?: number;
  /** Whether ending an intent that is not pending logs a warning. The default is `on`. */
  warnings?: IntentWarnings;
}

declare module "../core/types" {
  interface Tracker {
    /** A pending intent of the same name ends as `incomplete`. */
    startIntent?(name: string, timeout?: number, properties?: Properties): void;
    completeIntent?(name: string, properties?: Properties): void;
    failIntent?(name: string, properties?: Properties): void;
    cancelIntent?(name: string, properties?: Properties): void;
    /** Returns a function that removes the listener. */
    onIntent?(outcome: Outcome, listener: (intent: Intent) => void): () => void;
    intentWarnings?(warnings: IntentWarnings): void;
  }
}

interface Pending {
  startedAt: number;
  timer?: number;
  timeout: number;
  properties: Properties | undefined;
  /** Whether a form has been sent since the start, so that the next page may know the outcome. */
  isPosted?: boolean;
}

/** The key under which intents wait for the next page. The 1 is the format. */
const CARRIED = "intents1";

/** A longer timer would fire at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const intents =
  ({ timeout: usualTimeout = 30000, warnings = "on" }: IntentOptions = {}): TrackerModule =>
  (core) => {
    const pending = new Map<string, Pending>();
    const listeners = new Set<(intent: Intent) => void>();

    function report(name: string, outcome: Outcome, intent: Pending, more?: Properties): void {
      const duration = outcome === "started" ? undefined : Math.max(0, Date.now() - intent.startedAt);
      const properties = { ...intent.properties, ...more };

      // Ours come first to survive the limit on properties, and last so that the site's cannot replace them.
      const ours = duration === undefined ? { outcome } : { outcome, duration };
      core.emit("intent", name, { ...ours, ...properties, ...ours });
      for (const listener of [...listeners]) {
        guard(listener)({ name, outcome, timeout: intent.timeout, duration, properties });
      }
    }

    const endAs = (outcome: Outcome) =>
      guard((name: string, properties?: Properties) => {
        resume();
        const intent = pending.get(name);
        if (intent) {
          clearTimeout(intent.timer);
          pending.delete(name);
          report(name, outcome, intent, properties);
        } else if (core.isAllowed()) {
          if (warnings === "on") {
            console.warn(`Tracker: the intent "${name}" is not pending, so it cannot be ${outcome}.`);
          }
          warnings = warnings === "off" ? "off" : "on";
        }
      });

    function wait(name: string, intent: Pending): void {
      // A listener may have started it again just now.
      clearTimeout(pending.get(name)?.timer);
      const left = intent.startedAt + intent.timeout - Date.now();
      intent.timer = setTimeout(endAs("timed_out"), Math.min(left, LONGEST_TIMEOUT), name);
      pending.set(name, intent);
    }

    /** Takes over what the page before has left. Not as the script loads, when the site has added no transform yet. */
    function resume(): void {
      const carried = core.isAllowed() && (load(CARRIED) as [string, Pending][] | undefined);
      if (carried) {
        forget(CARRIED);
        for (const [name, intent] of carried) {
          if (pending.has(name) || Date.now() - intent.startedAt > intent.timeout) {
            report(name, "incomplete", intent);
          } else {
            wait(name, intent);
          }
        }
      }
    }

    function leave(): void {
      const posted = [...pending].filter(([, intent]) => intent.isPosted);
      const carried = posted.map(([name, { startedAt, timeout, properties }]) => [
        name,
        { startedAt, timeout: Math.min(timeout, LONGEST_TIMEOUT), properties: clean(properties) },
      ]);
      for (const [name, intent] of [...pending]) {
        if (!intent.isPosted) {
          endAs("incomplete")(name);
        }
      }
      const isSaved = posted[0] && save(CARRIED, carried);
      for (const [name, intent] of posted) {
        clearTimeout(intent.timer);
        pending.delete(name);
        if (!isSaved) {
          report(name, "incomplete", intent);
        }
      }
    }

    core.api.startIntent = guard((name, given, properties) => {
      if (core.isAllowed()) {
        resume();
        if (pending.has(name)) {
          endAs("incomplete")(name);
        }

        const intent = { startedAt: Date.now(), timeout: given ?? usualTimeout, properties };
        wait(name, intent);
        report(name, "started", intent);
      }
    });
    core.api.completeIntent = endAs("completed");
    core.api.failIntent = endAs("failed");
    core.api.cancelIntent = endAs("cancelled");
    core.api.intentWarnings = (next) => {
      warnings = next;
    };
    core.api.onIntent = (outcome, listener) => {
      const filtered = (intent: Intent) => intent.outcome === outcome && listener(intent);
      listeners.add(filtered);
      return () => listeners.delete(filtered);
    };

    core.whileActive((listen, signal) => {
      // Unlike `submit`, this also comes for `form.submit()`, and not for a submit that was blocked.
      listen(document, "formdata", () => {
        for (const intent of pending.values()) {
          intent.isPosted = true;
        }
      });
      listen(window, "pageshow", resume);
      listen(window, "pagehide", leave);
      signal.addEventListener("abort", () => {
        pending.forEach((intent) => void clearTimeout(intent.timer));
        pending.clear();
      });
    });
  };
