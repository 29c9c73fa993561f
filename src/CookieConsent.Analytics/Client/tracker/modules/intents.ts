// What a visitor set out to do, how it ended and how long that took.
import { guard } from "../core/guard";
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
  timer: number;
  timeout: number;
  properties: Properties | undefined;
}

/** A longer timer would fire at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const intents =
  ({ timeout: usualTimeout = 30000, warnings = "on" }: IntentOptions = {}): TrackerModule =>
  (core) => {
    const pending = new Map<string, Pending>();
    const listeners = new Set<(intent: Intent) => void>();

    function report(name: string, outcome: Outcome, intent: Pending, more?: Properties): void {
      const duration = outcome === "started" ? undefined : Math.round(performance.now() - intent.startedAt);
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

    core.api.startIntent = guard((name, given, properties) => {
      if (core.isAllowed()) {
        if (pending.has(name)) {
          endAs("incomplete")(name);
        }

        // A listener may have started it again just now.
        clearTimeout(pending.get(name)?.timer);
        const timeout = given ?? usualTimeout;
        const timer = setTimeout(endAs("timed_out"), Math.min(timeout, LONGEST_TIMEOUT), name);
        const intent = { startedAt: performance.now(), timer, timeout, properties };
        pending.set(name, intent);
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
      listen(window, "pagehide", () => [...pending.keys()].map((name) => endAs("incomplete")(name)));
      signal.addEventListener("abort", () => {
        pending.forEach((intent) => void clearTimeout(intent.timer));
        pending.clear();
      });
    });
  };
