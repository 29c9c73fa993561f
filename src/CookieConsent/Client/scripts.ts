// Holds gated scripts back, has the granted ones started, and knows which of them cannot be stopped.
import { ownScript } from "./config";
import { all } from "./dom";
import { holdBack, INERT } from "./inert";
import { parse, trusted } from "./markup";
import { loadLate } from "./modules";
import { ownersOf } from "./names";
import { pageReady } from "./ready";
import { hasConsentFor } from "./state";
import { atMost } from "./time";

/** The names under which code has run that only a reload can stop. It outlasts page swaps, as that code does. */
export const running = new Set<string | undefined>();

let started: Promise<unknown> | undefined;

const isData = (script: HTMLScriptElement) => /json|html|xml|templ/i.test(script.type);

export function needsStopping(script: HTMLScriptElement): boolean {
  return script.type !== INERT && !isData(script) && !("consentStops" in script.dataset);
}

export function noteRunning(script: HTMLScriptElement): void {
  if (needsStopping(script)) {
    running.add(script.dataset.consentFor);
  }
}

export function mayStart(script: HTMLScriptElement): boolean {
  const name = script.dataset.consentFor;
  return script.isConnected && script.type === INERT && (!name || hasConsentFor(name));
}

/** Resolves when every granted script in the page has run, or one has hung for ten seconds. */
export async function startGranted(newTags = ""): Promise<void> {
  const scripts = all<HTMLScriptElement>("script[data-consent-for]");
  for (const script of scripts) {
    const name = script.dataset.consentFor;
    noteRunning(script);
    // Data needs no reload. It is only taken away.
    if (name && isData(script) && !hasConsentFor(name)) {
      holdBack(script, name);
    }
  }

  if (newTags || scripts.some(mayStart)) {
    started = Promise.all([loadLate(), pageReady])
      .then(([late]) =>
        late.startGranted([ownScript, trusted, ownersOf, holdBack, mayStart, noteRunning], parse(newTags)),
      )
      .catch(reportError);
  }
  await (started && atMost(10, started));
}

export function needsReload(): boolean {
  return [...running].some((name) => name && !hasConsentFor(name));
}
