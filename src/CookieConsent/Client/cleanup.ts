// Looks for what the browser holds without consent. Most pages find nothing, so sweep.ts loads only on demand.
import { cookiePairs } from "./choice";
import { config, type Subject } from "./config";
import { COOKIES, ownersOf, STORAGE } from "./names";
import { isAllowed } from "./state";
import type * as Sweep from "./sweep";

/** Whether a name is declared, and none of its owners is allowed. */
const isUndue = (owners: Subject[]) => owners.length > 0 && !owners.some(isAllowed);
const isUndueKey = (name: string) => isUndue(ownersOf(name, STORAGE));
const isUndueCookie = (pair: string) => isUndue(ownersOf(pair.split("=")[0] as string, COOKIES));

export async function cleanUp(isWithdrawal?: boolean): Promise<void> {
  // Firefox lists databases only from version 126, and some private modes refuse to.
  const databases = (await indexedDB.databases?.().catch(console.error)) ?? [];
  const names = databases.map(({ name }) => name as string);
  const keys = [...names, ...Object.keys(localStorage), ...Object.keys(sessionStorage)];
  if (isWithdrawal || keys.some(isUndueKey) || cookiePairs().some(isUndueCookie)) {
    const { sweep }: typeof Sweep = await import(config.root + config.sweep);
    sweep(isUndueCookie, isUndueKey, names, isWithdrawal);
  }
}
