// The entry of blazor.js. A Blazor page has a tag for it after consent.js, and a circuit imports it into any page.
import { follow } from "./blazor/circuit";
import { takeNavigation, watchNavigation } from "./blazor/navigation";
import { watchPatches } from "./blazor/patches";

if (!window.CookieConsentBlazor) {
  window.CookieConsentBlazor = { follow, takeNavigation };
  watchPatches();
  watchNavigation();
}
