// All that the tracker stores is under this prefix, which the registry declares. Storage can be blocked or full.
import { guard } from "./guard";

export const PREFIX = "site-tracker:";

export const storedKeys = (start = ""): string[] =>
  guard(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.replace(PREFIX, "")),
  )() ?? [];

export const load = guard((key: string): unknown => JSON.parse(localStorage.getItem(PREFIX + key) as string));

export const forget = guard((key: string) => localStorage.removeItem(PREFIX + key));

/** Gives true if it was stored. */
export const save = guard((key: string, value: unknown) => {
  localStorage.setItem(PREFIX + key, JSON.stringify(value));
  return true;
});
