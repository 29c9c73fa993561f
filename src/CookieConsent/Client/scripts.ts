// Starts gated scripts in order and once, and knows which of them cannot be stopped.
import { ownScript } from "./config";
import { all, parse } from "./dom";
import { hasConsentFor } from "./state";

const INERT = "text/plain";

/** The names under which code has run that only a reload can stop. It outlasts page swaps, as that code does. */
export const running = new Set<string | undefined>();
let queue: Promise<unknown> = Promise.resolve();

function start(inert: HTMLScriptElement): Promise<unknown> | undefined {
  const { consentFor, consentType, consentStops } = inert.dataset;
  if (!inert.isConnected || inert.type !== INERT || (consentFor && !hasConsentFor(consentFor))) {
    return;
  }

  // The attributes end up as the server would have written them, so Turbo sees the same tag on the next page.
  const script = document.createElement("script");
  for (const { name, value } of inert.attributes) {
    const live = name === "type" ? consentType : value;
    if (live !== undefined && name !== "data-consent-type") {
      script.setAttribute(name === "data-consent-src" ? "src" : name, live);
    }
  }
  script.nonce = inert.nonce as string;
  script.text = inert.text;

  // Turbo adds the next page's inert tag to a head that already has the started one.
  if (all("head script").some((other) => other.isEqualNode(script))) {
    return;
  }
  if (consentFor && consentStops === undefined) {
    running.add(consentFor);
  }
  inert.replaceWith(script);

  // A browser fires no event for a script that it does not fetch.
  const isFetched = script.src && !script.noModule && /^$|module|script/i.test(script.type);
  if (isFetched && !script.hasAttribute("async")) {
    return new Promise((resolve) => {
      script.addEventListener("load", resolve);
      script.addEventListener("error", resolve);
    });
  }
}

/** Makes a script wait for its turn, where the browser would run it as soon as it is in the page. */
export function holdBack(script: HTMLScriptElement, name: string): void {
  if (script.type !== INERT) {
    if (script.type) {
      script.dataset.consentType = script.type;
    }
    script.type = INERT;
    script.dataset.consentFor ??= name;
  }
}

/** Adds the tags of the server's callbacks that the page does not have yet. */
export function addTags(html: string): void {
  for (const tag of all<HTMLScriptElement>("[data-consent-id]", parse(html))) {
    if (!all(`[data-consent-id="${tag.dataset.consentId}"]`).length) {
      if (ownScript.nonce) {
        tag.setAttribute("nonce", ownScript.nonce);
        // The server sorts attributes, and Turbo would run a tag again whose order differs.
        for (const name of tag.getAttributeNames().sort()) {
          tag.setAttributeNode(tag.removeAttributeNode(tag.getAttributeNode(name) as Attr));
        }
      }
      if (tag.matches("script")) {
        holdBack(tag, "");
      }
      document.head.append(tag);
    }
  }
}

/** Resolves when every granted script in the page has run. */
export function startGranted(): Promise<unknown> {
  for (const script of all<HTMLScriptElement>("script[data-consent-for]")) {
    if (script.type === INERT) {
      queue = queue.then(() => start(script)).catch(reportError);
    } else if (script.dataset.consentStops === undefined) {
      running.add(script.dataset.consentFor);
    }
  }
  return queue;
}

export function needsReload(): boolean {
  return [...running].some((name) => name && !hasConsentFor(name));
}
