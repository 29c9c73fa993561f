// The one place that turns the page into text. What is ignored, sensitive or typed never comes out of it.
import { closest, IGNORED } from "./tree";
import type { Core, NameRule } from "./types";

export const PRIVATE = `${IGNORED},[data-track-sensitive],[contenteditable]`;

/** The name that an element's own attributes give it. They tend to repeat its text, so it has none if a part is private. */
export const nameFromAttributes: NameRule = (element) =>
  (!element.querySelector(PRIVATE) &&
    (element.getAttribute("aria-label") ||
      element.getAttribute(
        element.matches("input[type=submit],input[type=button],input[type=reset]") ? "value" : "alt",
      ))) ||
  undefined;

export function readText(root: Element, nameOf = nameFromAttributes): string {
  function read(node: Node): string {
    if (closest(node, PRIVATE)) {
      return "";
    }
    if (!(node instanceof Element)) {
      return node instanceof Text ? node.data : "";
    }
    const style = getComputedStyle(node);
    if (node !== root && (style.display === "none" || style.visibility === "hidden")) {
      return "";
    }
    const text = nameOf(node) ?? (node.matches("select,textarea,style") ? "" : [...node.childNodes].map(read).join(""));
    return style.display === "inline" && node.childNodes[0] ? text : ` ${text} `;
  }

  // The server removes addresses too, but cannot know one that has been cut short, and other channels do not pass it.
  return read(root)
    .replace(/\S+@\S+/g, "[removed]")
    .replace(/\s+/g, " ")
    .trim();
}

/** What the element says, without the names of its buttons and images. Its name, if it has no text. */
export const textOf = (core: Core, element: Element): string =>
  core.readText(element, () => undefined) || core.readText(element);
