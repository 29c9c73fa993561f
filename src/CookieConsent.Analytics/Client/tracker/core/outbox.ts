// Each event has a key of its own, so tabs never overwrite each other. If two send the same one, its id counts once.
import { fits } from "./sender";
import { forget, load, save, storedKeys } from "./storage";
import type { Health, Outbox, TrackedEvent } from "./types";

/** The 1 is the format. Later releases must go on reading it. */
const KEY = "outbox1:";
const MAX_AGE = 72 * 3600 * 1000;

/** Rates and funnels are made of these four types. They are never sampled, and the last is the last to leave a full queue. */
export const rankOf = (type: string) => ["click", "page_view", "custom", "conversion"].indexOf(type);

export function createOutbox(health: Health, maxQueue: number, isAllowed: (service: string) => boolean): Outbox {
  const unsaved = new Map<string, TrackedEvent>();

  const mayWait = (event: TrackedEvent) =>
    Date.now() - event.timestamp < MAX_AGE && (event.type !== "form" || isAllowed("form-interaction"));

  function remove(events: TrackedEvent[]): void {
    for (const event of events) {
      unsaved.delete(event.id);
      forget(KEY + event.id);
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
    const kept = new Set(
      events
        .filter(mayWait)
        .sort((a, b) => rankOf(a.type) - rankOf(b.type))
        .slice(-maxQueue),
    );
    return events.filter((event) => {
      if (!kept.has(event)) {
        health.dropped++;
        remove([event]);
      }
      return kept.has(event);
    });
  }

  function add(event: TrackedEvent): void {
    // It could never be sent, and would take the room of others.
    if (!fits([event])) {
      health.dropped++;
      return;
    }
    health.persistent = !!save(KEY + event.id, event);
    if (!health.persistent) {
      unsaved.set(event.id, event);
    }
  }

  return { add, list, remove };
}
