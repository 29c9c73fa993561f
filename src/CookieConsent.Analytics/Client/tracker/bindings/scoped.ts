import type { Properties, Tracker } from "../core/types";
import type { ContextSource } from "../modules/context";

/** Calls that bubble from one component. They do nothing on the server. `track` and `collect` need the Context module. */
export interface ScopedTracker {
  track(name: string, properties?: Properties, channels?: string[]): void;
  /** The properties that `track` would send. Undefined if the event is prevented, or without consent. */
  collect(name: string, properties?: Properties): Properties | undefined;
  /** Calls `Tracker.error` with the properties of the contexts around, unless one prevents `error`. */
  trackError(error: unknown, properties?: Properties): void;
}

export const pageTracker = (): Tracker | undefined => globalThis.window?.Tracker;

export const scoped = (tracker: () => Tracker | undefined, source: () => ContextSource): ScopedTracker => ({
  track: (name, properties, channels) => tracker()?.trackFrom?.(source(), name, properties, channels),
  collect: (name, properties) => tracker()?.collect?.(source(), name, properties),
  trackError(error, properties = {}) {
    const current = tracker();
    const collected = current?.collect ? current.collect(source(), "error", properties) : properties;
    if (collected) {
      current?.error(error, collected);
    }
  },
});
