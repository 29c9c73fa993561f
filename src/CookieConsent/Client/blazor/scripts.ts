// Makes each gated script run once in a document. A script that an enhanced navigation brings never runs by itself, and
// one that a circuit renders comes a second time, after its prerendered twin.
import { all, findConsentScript } from "../dom";
import { holdBack, INERT } from "../inert";

/** The policy is that of the first page, while each later page comes with a nonce of its own. */
export const pageNonce = findConsentScript()?.nonce;

const started = new Set<string>();

/** Those that came before an equal one had started. Equal scripts that come together all run. */
const waiting = new WeakSet<Element>();

/** A circuit imports this file into a Razor view, whose scripts all run by themselves. */
const isBlazorPage = !!document.currentScript;

/** Until then, a script that is not inert has come through the parser, which runs it. */
let hasLoaded = false;

function keyOf(script: HTMLScriptElement): string {
  return script.dataset.consentId ?? script.dataset.consentSrc ?? script.getAttribute("src") ?? script.text;
}

/** Notes the scripts that these changes have set off, and gives the copies by which late.js has started some. */
export function noteStarted(changes: MutationRecord[]): Element[] {
  const copies: HTMLScriptElement[] = [];
  const streamed: HTMLScriptElement[] = [];
  let isStreamed = false;
  for (const { addedNodes, removedNodes } of changes) {
    const [added] = addedNodes;
    if (added instanceof HTMLScriptElement && removedNodes[0] instanceof HTMLScriptElement) {
      // Blazor removes and adds in separate steps.
      copies.push(added);
    } else if (isStreamed && added instanceof Element) {
      streamed.push(...(added instanceof HTMLScriptElement ? [added] : all<HTMLScriptElement>("script", added)));
    }
    // This element brings a streamed update, whose scripts do run.
    isStreamed ||= added?.nodeName === "BLAZOR-SSR";
  }

  for (const script of [...copies, ...streamed.filter(({ type }) => type !== INERT)]) {
    started.add(keyOf(script));
  }
  return copies;
}

function restorePageNonce(): void {
  const latest = findConsentScript()?.nonce;
  if (pageNonce && latest && latest !== pageNonce) {
    // Only the server knew that nonce, so markup that someone has slipped in does not get ours.
    for (const script of all("script").filter(({ nonce }) => nonce === latest)) {
      script.nonce = pageNonce;
    }
  }
}

/** Says whether there are scripts that consent.js has yet to hear of. */
export function startOnce(): boolean {
  let hasNew = false;
  restorePageNonce();
  for (const script of all<HTMLScriptElement>("script[data-consent-for],script[data-consent-id]")) {
    const hasStarted = started.has(keyOf(script));
    if (script.type === INERT) {
      if (!hasStarted) {
        waiting.add(script);
      } else if (!waiting.has(script)) {
        script.remove();
      }
    } else if (!hasLoaded) {
      started.add(keyOf(script));
    } else if (!hasStarted) {
      holdBack(script, "");
      waiting.add(script);
      hasNew = true;
    }
  }

  hasLoaded ||= isBlazorPage && document.readyState !== "loading";
  return hasNew;
}

document.addEventListener("readystatechange", startOnce, { once: true });
