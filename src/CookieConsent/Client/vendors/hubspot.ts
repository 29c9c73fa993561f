import { allowed, globals, nowAndOnChange } from "./_page";

const page = globals<{ _hsp: unknown[]; _hsq: unknown[]; disableHubSpotCookieBanner: boolean }>();
page.disableHubSpotCookieBanner = true;
page._hsp ??= [];
page._hsq ??= [];

nowAndOnChange(() => {
  const isGranted = allowed("hubspot");
  const advertisement = isGranted && allowed("marketing");
  page._hsp?.push(["setHubSpotConsent", { analytics: isGranted, advertisement, functionality: isGranted }]);
});
