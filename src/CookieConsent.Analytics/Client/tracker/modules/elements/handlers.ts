// Finds the plain element that a click was meant for. The browser does not tell who listens, so this goes by signs.
import { closest, lineOf } from "../../core/tree";

/** Not `option`, whose text is what a field holds. */
const ROLES = "[role=link],[role=tab],[role^=menuitem],[role=treeitem],[role=checkbox],[role=radio],[role=switch]";

/** Without a trigger, htmx waits for a click on all but forms and fields. */
const HTMX =
  "[hx-on\\:click],[hx-on-click],[hx-trigger*=click],:is([hx-get],[hx-post],[hx-put],[hx-patch],[hx-delete]):not(form,[hx-trigger])";

/** The attribute and not the property, which React sets on the element around the whole app. */
const HANDLED = `[onclick],${ROLES},${HTMX},${HTMX.replaceAll("[", "[data-")}`;

const hasPointer = (element?: Element) => element && getComputedStyle(element).cursor === "pointer";

export function findHandler(target: Element, byCursor?: boolean): Element | undefined {
  // Fields are the core's to count or to leave out, and a click on a label is repeated at its field.
  if (closest(target, "input,select,textarea") || (closest(target, "label") as HTMLLabelElement | undefined)?.control) {
    return;
  }

  // Children inherit a cursor, so it belongs to the outermost element that has it. The body would take every click.
  return lineOf(target).find(
    (at, index, line) =>
      !at.matches("html,body") && (at.matches(HANDLED) || (byCursor && hasPointer(at) && !hasPointer(line[index + 1]))),
  );
}
