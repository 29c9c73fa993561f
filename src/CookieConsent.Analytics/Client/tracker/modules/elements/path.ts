import { lineOf, selectorOf } from "../../core/tree";
import { own } from "./attributes";

const MAX_LENGTH = 256;

/** A component has its position among the siblings of its name, such as `card[2/3]`. */
function stepOf(element: Element): string {
  const name = own(element, "component");
  if (!name) {
    return selectorOf(element);
  }

  // Not `children`, which a field of that name would hide in a form.
  const alike = [...(element.parentNode?.childNodes ?? [])].filter(
    (sibling) => sibling instanceof Element && own(sibling, "component") === name,
  );
  return alike.length > 1 ? `${name}[${alike.indexOf(element) + 1}/${alike.length}]` : name;
}

/** The way from the body down to the element. A long one loses its outer steps, which say the least. */
export function pathOf(element: Element): string {
  let path = stepOf(element);
  for (const at of lineOf(element).slice(1)) {
    const longer = `${stepOf(at)} > ${path}`;
    if (at === document.body || longer.length > MAX_LENGTH) {
      break;
    }
    path = longer;
  }
  return path;
}
