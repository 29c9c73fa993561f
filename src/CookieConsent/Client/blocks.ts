// Shows and takes away the markup between the markers of GatedBlock.cs.
import { all } from "./dom";
import { holdBack, running } from "./scripts";
import { hasConsentFor } from "./state";

function update(start: HTMLTemplateElement, end: Element): boolean {
  const { consentFor, consentNot, consentOn } = start.dataset;
  const isNegated = consentNot !== undefined;
  const wasShown = consentOn !== undefined;
  const isShown = hasConsentFor(consentFor) !== isNegated;
  const range = new Range();
  range.setStartAfter(start);
  range.setEndBefore(end);

  if (wasShown && !isShown) {
    start.content.append(range.extractContents());
    if (!isNegated && all("script:not([data-consent-stops],[type*=json])", start.content).length) {
      running.add(consentFor);
    }
  } else if (isShown && !wasShown) {
    for (const script of all<HTMLScriptElement>("script", start.content)) {
      holdBack(script, isNegated ? "" : (consentFor as string));
    }
    start.after(start.content);
  }
  start.toggleAttribute("data-consent-on", isShown);
  return isShown && !wasShown;
}

export function updateBlocks(): void {
  const open: HTMLTemplateElement[] = [];
  let hasNewMarkup = false;
  for (const marker of all<HTMLTemplateElement>("template[data-consent-for],template[data-consent-end]")) {
    if (marker.dataset.consentFor) {
      open.push(marker);
    } else if (open.length) {
      hasNewMarkup = update(open.pop() as HTMLTemplateElement, marker) || hasNewMarkup;
    }
  }

  // What has just appeared can hold blocks of its own.
  if (hasNewMarkup) {
    updateBlocks();
  }
}
