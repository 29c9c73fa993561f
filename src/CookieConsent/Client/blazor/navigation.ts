// Tells a page that an interactive router has shown from one that a request has loaded, so that each is counted once.

declare const Blazor: { addEventListener?(type: string, listener: () => void): void } | undefined;

/** An anchor is the same page, but a hash route such as #/cart is one of its own. */
const currentPage = () => location.href.replace(/#(?!!?\/).*/, "");

/** The page that the browser was last known to show, and whether someone has yet to count it. */
let known = currentPage();
let isNew = false;
let previous = known;

/** The page that the enhanced navigation under way has left. */
let left: string | undefined;
let isListening = false;

function settle(): void {
  known = currentPage();
  isNew = false;
}

export const isLoadingPage = () => left !== undefined;

/** Blazor has its events only once it has started, which an app may put off. */
function listenToBlazor(): void {
  if (isListening || typeof Blazor === "undefined" || !Blazor.addEventListener) {
    return;
  }
  isListening = true;
  Blazor.addEventListener("enhancednavigationstart", () => {
    left ??= previous;
    settle();
  });
  Blazor.addEventListener("enhancednavigationend", () => {
    // The server may have redirected.
    settle();
    if (left !== known) {
      document.dispatchEvent(new CustomEvent("cookieconsent:loaded", { detail: left }));
    }
    [left, previous] = [undefined, known];
  });
}

export function watchNavigation(): void {
  const onMove = () => {
    isNew ||= currentPage() !== known;
    [previous, known] = [known, currentPage()];
    listenToBlazor();
  };
  const { pushState } = history;
  history.pushState = function (...input) {
    pushState.apply(this, input);
    onMove();
  };
  addEventListener("popstate", onMove, true);
  document.addEventListener("DOMContentLoaded", listenToBlazor);
}

/** Whether the browser shows this URL as a new page that no request has loaded. It says so once, to whoever asks first. */
export function takeNavigation(url: string): boolean {
  // The router has redirected, or has given up and is having the browser load the URL.
  if (new URL(url).href !== location.href) {
    return false;
  }

  // Replacing the query, as a search box does, shows no new page.
  const isTaken = isNew || location.pathname !== new URL(known).pathname;
  settle();
  return isTaken;
}
