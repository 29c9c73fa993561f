// The entry of sweep.js, which loads on a withdrawal, or when the browser holds something without consent.

type Test = (text: string) => boolean;

/** The host alone, then as a domain, then each parent. Browsers ignore a public suffix. */
function domainAttributes(): string[] {
  const labels = location.hostname.split(".");
  return ["", ...labels.map((_, index) => `; domain=${labels.slice(index).join(".")}`)];
}

/** Every path whose cookies this page can see: each prefix, with and without its final slash. */
function paths(): Set<string> {
  const segments = location.pathname.split("/");
  const prefixes = segments.map((_, index) => segments.slice(0, index + 1).join("/"));
  return new Set(prefixes.flatMap((prefix) => [prefix || "/", `${prefix}/`]));
}

/** A script cannot read a cookie's attributes, so this tries every combination that it could have. */
function deleteCookie(name: string): void {
  for (const domain of domainAttributes()) {
    for (const path of paths()) {
      for (const flags of ["", "; secure", "; secure; samesite=none; partitioned"]) {
        // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
        document.cookie = `${name}=; max-age=0; path=${path}${domain}${flags}`;
      }
    }
    // Chromium queues writes until the next read, so this also makes sure that they are done before a reload.
    if (!document.cookie.split("; ").some((pair) => pair.startsWith(`${name}=`))) {
      return;
    }
  }
}

/** It takes tests in place of lists, because the choice may have changed again while this file loaded. */
export function sweep(isUndueCookie: Test, isUndueKey: Test, databases: string[], isWithdrawal?: boolean): void {
  for (const pair of document.cookie.split("; ").filter(isUndueCookie)) {
    deleteCookie(pair.split("=")[0] as string);
  }

  // The copies of pages that htmx and Turbo keep for the back button would start what was withdrawn.
  for (const storage of [localStorage, sessionStorage]) {
    for (const key of Object.keys(storage)) {
      if (isUndueKey(key) || (isWithdrawal && key.startsWith("htmx-history-"))) {
        storage.removeItem(key);
      }
    }
  }
  if (isWithdrawal) {
    (window as { Turbo?: { cache?: { clear(): void } } }).Turbo?.cache?.clear();
  }

  // Nothing waits for this: a vendor's open connection holds it up until the page goes.
  for (const name of databases.filter(isUndueKey)) {
    indexedDB.deleteDatabase(name);
  }
}
