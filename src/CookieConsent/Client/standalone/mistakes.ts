// Tells the developer of a `consent-for` that cannot work in the browser alone.
import { all } from "../dom";
import { INERT } from "../inert";
import { ownersOf } from "../names";
import { hasConsentFor } from "../state";

/** The attributes that load, and that no other spelling can hold back. */
const UNGATED = ["srcset", "poster", "srcdoc", "style"];

const namesHost = (text: string | null) => !!text?.includes("//");

function mistakeIn(element: Element, isMarked: boolean): string | undefined {
  const source = element.matches("link") ? "href" : element.matches("object") ? "data" : "src";
  const url = element.getAttribute(source);
  const attribute = UNGATED.find((name) => namesHost(element.getAttribute(name)));
  if (element.getAttribute("type") === INERT) {
    return undefined;
  }
  if (isMarked ? url : namesHost(url)) {
    return `The browser loads ${source} before consent. Write consent-src in its place, and consent-for beside it.`;
  }
  if (element.matches("script") && element.textContent.trim()) {
    return `The browser can run this script before consent. Give it type="${INERT}" and consent-for.`;
  }
  return attribute || (element.matches("style") && namesHost(element.textContent))
    ? `The browser loads what ${attribute ?? "this style"} names before consent. Only AutoGate can hold that back.`
    : undefined;
}

export function reportMistakes(marked: Element, name: string): void {
  if (!ownersOf(name).length) {
    console.error(`consent-for="${name}" is not a declared category, service or cookie.`, marked);
  }

  // With consent, this may be what AutoGate has let in.
  for (const element of hasConsentFor(name) ? [] : [marked, ...all(":not([consent-for])", marked)]) {
    const mistake = mistakeIn(element, element === marked);
    if (mistake) {
      console.error(mistake, element);
    }
  }
}
