// The page as the visitor sees it: through shadow roots and slots.

/** Our own banner and dialog are left out too. */
export const IGNORED = "[data-track-ignore],.cnst";

const parentOf = (node: Node): Node | null =>
  node.nodeType === 11 ? (node as ShadowRoot).host : ((node as Element).assignedSlot ?? node.parentNode);

/** The element and its ancestors, nearest first. */
export const lineOf = (node?: Node | null): Element[] =>
  node ? [...(node instanceof Element ? [node] : []), ...lineOf(parentOf(node))] : [];

export const closest = (node: Node | null | undefined, selector: string): Element | null | undefined =>
  node && ((node as Element).matches?.(selector) ? (node as Element) : closest(parentOf(node), selector));

export const isIgnored = (node?: Node | null) => closest(node, IGNORED);

/** The nearest element that may be read, which is this one unless it is ignored. */
export const outsideIgnored = (element?: Element | null) => lineOf(element).find((at) => !isIgnored(at));

export const targetOf = (event: Event) => event.composedPath()[0] as Element;

/** An attribute, because a form's property is hidden by a field named `id`. */
export function selectorOf(element: Element): string {
  return (
    element.localName +
    (element.getAttribute("id")
      ? `#${element.getAttribute("id")}`
      : element.classList[0]
        ? `.${element.classList[0]}`
        : "")
  );
}
