import type { ownScript } from "../config";
import type { holdBack } from "../inert";
import type { trusted } from "../markup";
import type { ownersOf } from "../names";
import type { mayStart, noteRunning } from "../scripts";

/** What consent.js lends this file, which cannot import it. */
export type Host = [
  ownScript: typeof ownScript,
  trusted: typeof trusted,
  ownersOf: typeof ownersOf,
  holdBack: typeof holdBack,
  mayStart: typeof mayStart,
  noteRunning: typeof noteRunning,
];

function named([ownScript, trusted, ownersOf, holdBack, mayStart, noteRunning]: Host) {
  return { ownScript, trusted, ownersOf, holdBack, mayStart, noteRunning };
}

export let host: ReturnType<typeof named>;

export function connect(lent: Host): void {
  host = named(lent);
}
