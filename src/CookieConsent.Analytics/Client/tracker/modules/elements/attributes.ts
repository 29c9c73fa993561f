/** Our own banner and dialog are left out too. */
export const IGNORED = "[data-track-ignore],.cnst";

export const own = (element: Element, name: string): string | undefined =>
  element.getAttribute(`data-track-${name}`) ?? undefined;

/** The element and its ancestors, nearest first. Unlike `closest`, this leads out of shadow roots. */
export function lineOf(element: Element): Element[] {
  const parent = element.parentElement ?? (element.parentNode instanceof ShadowRoot && element.parentNode.host);
  return parent ? [element, ...lineOf(parent)] : [element];
}

export const closest = (element: Element, selector: string): Element | undefined =>
  lineOf(element).find((at) => at.matches(selector));

export const nearest = (element: Element, name: string) => closest(element, `[data-track-${name}]`);

export const inherited = (element: Element, name: string): string | undefined =>
  own(nearest(element, name) ?? element, name);

export const toNumber = (text?: string): number | undefined => (text && Number.isFinite(+text) ? +text : undefined);

export const targetOf = (event: Event): Element | undefined =>
  event.composedPath().find((target) => target instanceof Element);
