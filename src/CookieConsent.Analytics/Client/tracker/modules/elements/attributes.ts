import { closest } from "../../core/tree";

export const own = (element: Element, name: string): string | undefined =>
  element.getAttribute(`data-track-${name}`) ?? undefined;

export const nearest = (element: Element, name: string) => closest(element, `[data-track-${name}]`);

export const inherited = (element: Element, name: string): string | undefined =>
  own(nearest(element, name) ?? element, name);

export const toNumber = (text?: string): number | undefined => (text && Number.isFinite(+text) ? +text : undefined);
