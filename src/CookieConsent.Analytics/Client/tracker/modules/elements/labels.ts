// Adds the site's masks to the core's `readText`, and the steps of the accessible name that the core has no room for.
import { guard } from "../../core/guard";
import { nameFromAttributes, PRIVATE } from "../../core/text";
import { lineOf } from "../../core/tree";
import type { Core, NameRule } from "../../core/types";
import { own } from "./attributes";
import type { ElementsOptions } from "./types";

export function labels(core: Core, options: ElementsOptions): void {
  const { readText } = core;
  const ignoredClasses = [...(options.ignoredLabelClasses ?? [])];
  core.api.ignoreLabels = guard((...classes) => void ignoredClasses.push(...classes));

  /** What stands for the element's text, if it is masked. */
  const maskOf: NameRule = (element) => {
    const isLeftOut =
      element.matches("[data-track-ignore-label]") || ignoredClasses.some((name) => element.classList.contains(name));
    return own(element, "label") ?? (isLeftOut ? "" : undefined);
  };

  const namesOf = (others: Iterable<Element | null>) =>
    [...others]
      .map((other) => other && core.readText(other, nameFromAttributes))
      .join(" ")
      .trim();

  function accessibleName(element: Element, isRoot: boolean): string | undefined {
    if (!isRoot && element.ariaHidden === "true") {
      return "";
    }
    const ids = element.getAttribute("aria-labelledby")?.split(" ") ?? [];
    return (
      namesOf(ids.map((id) => (element.getRootNode() as Document).getElementById?.(id))) ||
      nameFromAttributes(element) ||
      (isRoot && element.matches("input,select,textarea") && namesOf((element as HTMLInputElement).labels ?? [])) ||
      (isRoot &&
        !element.querySelector(PRIVATE) &&
        !readText(element, (at) => accessibleName(at, false)) &&
        element.getAttribute("title")) ||
      undefined
    );
  }

  core.readText = (root, nameOf = (element) => accessibleName(element, element === root)) =>
    readText(root, (element) => {
      const mask = (element === root ? lineOf(root) : [element]).map(maskOf).find((text) => text !== undefined);

      // A name tends to repeat the text, masked parts included.
      const hasMask = [...element.querySelectorAll("*")].some((inner) => maskOf(inner) !== undefined);
      return mask ?? (hasMask ? undefined : nameOf(element));
    });
}
