// Shows and takes away what GatedBlock.cs and GatedAttributes.cs have marked.
import { all } from "./dom";
import { holdBack } from "./inert";
import { parse } from "./markup";
import { needsStopping, running } from "./scripts";
import { hasConsentFor } from "./state";

const ON = "data-consent-on";
export const GATED = "[data-consent-for],[data-consent-end],[data-consent-attributes]";

/** A marker remembers the nodes that were taken away, with their listeners, and the element that it shows. */
type Marker = HTMLTemplateElement & { taken?: DocumentFragment; shown?: Element | null };

/** Waiting markup is kept in an attribute. Libraries such as Vue would rebuild a template's content as live elements. */
function store(start: Marker): void {
  // In SVG and MathML a template is a plain element, with no content.
  const holder = start.content ?? start;
  if (holder.firstChild) {
    start.dataset.consentMarkup = "consentEscaped" in start.dataset ? (holder.textContent as string) : start.innerHTML;
    holder.replaceChildren();
  }
}

/** The markup belongs to a document that loads nothing, so that the blocks inside it can be judged first. */
function restore(start: Marker): DocumentFragment {
  const foreign = start.content ? "" : `<${start.closest("svg,math")?.localName}>`;
  const markup = parse(foreign + (start.dataset.consentMarkup ?? ""));
  if (foreign) {
    markup.replaceChildren(...(markup.firstChild as Element).childNodes);
  }
  return markup;
}

function show(start: Marker, name: string): Element[] {
  const markup = start.taken ?? restore(start);
  updateBlocks(markup);
  for (const script of all<HTMLScriptElement>("script", markup)) {
    holdBack(script, name);
  }
  const players = all("video,audio", markup);
  start.after(markup);
  return players;
}

function hide(start: Marker, end: Element, name: string): void {
  const range = new Range();
  range.setStartAfter(start);
  range.setEndBefore(end);
  const holder = parse("<p>").firstChild as Element;
  holder.append(range.extractContents());

  // The page may have moved it, as it does with a modal.
  if (start.shown?.isConnected && !start.shown.contains(end)) {
    holder.append(start.shown);
  }
  if (all<HTMLScriptElement>("script", holder).some(needsStopping)) {
    running.add(name);
  }
  start.dataset.consentMarkup = holder.innerHTML;
  start.taken = parse("");
  start.taken.append(...holder.childNodes);
}

function update(start: Marker, end: Element): void {
  const { consentFor = "", consentNot } = start.dataset;
  const isNegated = consentNot !== undefined;
  const isShown = hasConsentFor(consentFor) !== isNegated;
  const name = isNegated ? "" : consentFor;
  store(start);
  if (isShown !== start.hasAttribute(ON)) {
    start.toggleAttribute(ON);
    const players = (isShown ? show(start, name) : hide(start, end, name)) ?? [];

    // A player that has found nothing to play does not look again by itself.
    for (const player of [start.parentNode, ...players]) {
      if (player instanceof HTMLMediaElement && start.isConnected) {
        player.load();
      }
    }
  }
  start.shown = isShown ? (start.shown ?? start.nextElementSibling) : null;
}

function updateAttributes(element: HTMLElement): void {
  type Values = Record<string, string | null>;
  const [names, without, withConsent]: [string[], Values, Values] = JSON.parse(element.dataset.consentAttributes ?? "");
  const isOn = names.every(hasConsentFor);
  if (isOn !== element.hasAttribute(ON)) {
    element.toggleAttribute(ON);
    for (const [name, value] of Object.entries(isOn ? withConsent : without)) {
      if (value === null) {
        element.removeAttribute(name);
      } else {
        element.setAttribute(name, value);
      }
    }
  }
}

export function updateBlocks(root?: ParentNode): void {
  const open: Marker[] = [];
  for (const marker of all<Marker>(GATED, root)) {
    // Markup that is broken must not keep the rest from being taken away.
    try {
      if (marker.dataset.consentAttributes) {
        updateAttributes(marker);
      } else if (marker.matches("template[data-consent-for]")) {
        open.push(marker);
      } else if (!marker.matches("[data-consent-for]") && open.length) {
        update(open.pop() as Marker, marker);
      }
    } catch (error) {
      reportError(error);
    }
  }
}
