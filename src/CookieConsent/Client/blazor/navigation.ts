// Tells a page that an interactive router has shown from one that a request has loaded, so that each is counted once.

declare const Blazor: { addEventListener?(type: string, listener: () => void): void } | undefined;

/** An anchor is the same page, but a hash route such as #/cart is one of its own. */
const currentPage = () => location.href.replace(/#(?!!?\/).*/, "");

/** The page that was last loaded or taken. */
let known = currentPage();
let hasPushed = false;
let isListening = false;

function settle(): void {
  known = currentPage();
  hasPushed = false;
}

/** Blazor has its events only once it has started, which an app may put off. */
function listenToBlazor(): void {
  if (!isListening && typeof Blazor !== "undefined" && Blazor.addEventListener) {
    isListening = true;
    Blazor.addEventListener("enhancednavigationstart", settle);
    // The server may have redirected.
    Blazor.addEventListener("enhancednavigationend", settle);
  }
}

export function watchNavigation(): void {
  const onMove = () => {
    hasPushed = true;
    listenToBlazor();
  };
  const { pushState } = history;
  history.pushState = function (...input) {
    pushState.apply(this, input);
    onMove();
  };
  addEventListener("popstate", onMove, true);
}

/** Whether the browser shows this URL as a new page that no request has loaded. It says so once, to whoever asks first. */
export function takeNavigation(url: string): boolean {
  // The router has redirected, or has given up and is having the browser load the URL.
  if (new URL(url).href !== location.href) {
    return false;
  }

  // Replacing the query, as a search box does, shows no new page.
  const isNew = hasPushed ? currentPage() !== known : location.pathname !== new URL(known).pathname;
  settle();
  return isNew;
}
