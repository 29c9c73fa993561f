import { readStanding, type Standing } from "./choice";
import type { Subject } from "./config";
import { ownersOf } from "./names";

/** Where the visitor stands: from the cookie at first, and then from each answer of the server. */
export let standing: Standing = readStanding();

export function setStanding(next: Standing): void {
  standing = next;
}

export function isAllowed([key, token]: Subject): boolean {
  return !token || standing.granted.includes(key);
}

export function hasConsentFor(name = ""): boolean {
  return ownersOf(name.trim()).some(isAllowed);
}
