// The entry of the code in standalone.js: consent.js, and all else that the server would have put into a Razor page.
import "./standalone/site";
import "./standalone/query";
import "./consent";
import { showPreferences, sync } from "./actions";
import { config } from "./config";
import { all } from "./dom";
import { parse } from "./markup";
import { gateMarked, renewPlaceholders } from "./standalone/marks";
import { runSignalScripts } from "./standalone/signals";
import { isFirstRun, settings } from "./standalone/site";
import { addStylesheets } from "./standalone/stylesheets";
import { standing } from "./state";

let reopenButton: Element | null = null;

/** The script was sent before the page's language was known. The state has the texts in that language. */
function takeTexts(): void {
  const { version, error, reopen } = standing as { version?: string; error?: string; reopen?: string | null };
  if (version && error) {
    Object.assign(config, { version, error });
    // AutoGate's placeholders keep the language that the page came in. Their forms then get this version.
    for (const field of all("[data-consent-embed] [name=version]")) {
      field.remove();
    }
    reopenButton?.remove();
    reopenButton = parse(reopen ?? "").firstElementChild;
    document.body.append(...(reopenButton ? [reopenButton] : []));
  }
}

function onLanguageChange(): void {
  renewPlaceholders();
  window.CookieConsent.ready
    .then(() => sync())
    .then(takeTexts)
    .catch(console.error);
}

/** A plain link is all that a static page needs to reopen the choice. A router must not take it for one of its pages. */
function openPreferences(event: MouseEvent): void {
  const link = (event.target as Element).closest?.<HTMLAnchorElement>("a[href]");
  if (
    link?.href.split?.("?")[0] === `${config.root}preferences` &&
    !(event.ctrlKey || event.metaKey || event.shiftKey)
  ) {
    event.preventDefault();
    showPreferences().catch(() => location.assign(link.href));
  }
}

if (isFirstRun) {
  addStylesheets(settings.styles);
  runSignalScripts();
  gateMarked();
  addEventListener("click", openPreferences, true);
  window.CookieConsent.ready = window.CookieConsent.ready.then(takeTexts);
  new MutationObserver(onLanguageChange).observe(document.documentElement, { attributeFilter: ["lang"] });
}
