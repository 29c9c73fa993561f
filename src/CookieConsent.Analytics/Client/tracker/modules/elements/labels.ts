// The text that names an element: what the visitor could see, less what the site has masked.
import { guard } from "../../core/guard";
import type { Core } from "../../core/types";
import { lineOf, own } from "./attributes";
import type { ElementsOptions, Labeller } from "./types";

export function createLabeller(core: Core, options: ElementsOptions): Labeller {
  const ignoredClasses = [...(options.ignoredLabelClasses ?? [])];
  core.api.ignoreLabels = guard((...classes) => void ignoredClasses.push(...classes));

  /** What stands for the element's text, if it is masked. */
  function maskOf(element: Element): string | undefined {
    const isIgnored =
      element.matches("[data-track-ignore-label],[data-track-sensitive],select,textarea") ||
      (element as HTMLElement).isContentEditable ||
      ignoredClasses.some((name) => element.classList.contains(name));
    return own(element, "label") ?? (isIgnored ? "" : undefined);
  }

  function textOf(node: Node): string {
    if (!(node instanceof Element)) {
      return node instanceof Text ? node.data : "";
    }

    const { display, visibility, opacity } = getComputedStyle(node);
    if (display === "none" || visibility === "hidden" || opacity === "0") {
      return "";
    }
    const text = maskOf(node) ?? [...node.childNodes].map(textOf).join("");
    return display === "inline" && node.localName !== "br" ? text : ` ${text} `;
  }

  return (element) => {
    let label: string | undefined;
    for (const at of lineOf(element)) {
      label ??= maskOf(at);
    }

    // An accessible name tends to repeat the text, masked parts included.
    if (![...element.querySelectorAll("*")].some((child) => maskOf(child) !== undefined)) {
      label ??= element.ariaLabel ?? undefined;
    }
    return (label ?? textOf(element)).replace(/\s+/g, " ").trim();
  };
}
