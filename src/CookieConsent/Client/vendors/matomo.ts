import { follow, globals, settings } from "./_page";

const page = globals<{ _paq: { push(command: unknown[]): unknown } }>();
page._paq ??= [] as unknown[];

// Matomo replaces the array when it loads, so it is looked up for each command.
const push = (...command: unknown[]) => page._paq?.push(command);

push("requireConsent");
push("setTrackerUrl", settings.url);
push("setSiteId", settings.id);
follow("matomo", (isGranted) => push(isGranted ? "setConsentGiven" : "forgetConsentGiven"));
push("trackPageView");
push("enableLinkTracking");
