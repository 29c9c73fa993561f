// Each event has a key of its own, so tabs never overwrite each other. If two send the same one, its id counts once.
import { forget, load, save, storedKeys } from "./storage";
import type { Health, Outbox, TrackedEvent } from "./types";

/** The 1 is the format. Later releases must go on reading it. */
const KEY = "outbox1:";
const MAX_AGE = 72 * 3600 * 1000;

export function createOutbox(health: Health, maxQueue: number): Outbox {
  const unsaved = new Map<string, TrackedEvent>();

  function remove(events: TrackedEvent[]): void {
    for (const { id } of events) {
      unsaved.delete(id);
      forget(KEY + id);
    }
  }

  function list(): TrackedEvent[] {
    const events = [...unsaved.values()];
    for (const key of storedKeys(KEY)) {
      const event = load(key) as TrackedEvent | undefined;
      if (KEY + event?.id === key) {
        events.push(event as TrackedEvent);
      } else {
        forget(key);
      }
    }

    events.sort((a, b) => (a.id < b.id ? -1 : 1));
    const kept = events.filter((event) => Date.now() - event.timestamp < MAX_AGE).slice(-maxQueue);
    health.dropped += events.length - kept.length;
    remove(events.filter((event) => !kept.includes(event)));
    return kept;
  }

  function add(event: TrackedEvent): void {
    health.persistent = !!save(KEY + event.id, event);
    if (!health.persistent) {
      unsaved.set(event.id, event);
    }
  }

  return { add, list, remove };
}
