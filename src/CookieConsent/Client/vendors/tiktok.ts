import { follow, globals, methodQueue, settings } from "./_page";

const METHODS = [
  "page",
  "track",
  "identify",
  "instances",
  "debug",
  "on",
  "off",
  "once",
  "ready",
  "alias",
  "group",
  "enableCookie",
  "disableCookie",
  "holdConsent",
  "revokeConsent",
  "grantConsent",
] as const;

const { id = "", url } = settings;
const pixel = Object.assign(methodQueue(METHODS), { _u: url });
const ttq = Object.assign(methodQueue(METHODS), {
  methods: METHODS,
  instance: () => pixel,
  _i: { [id]: pixel },
  _t: { [id]: Date.now() },
  _o: { [id]: {} },
});

const page = globals<{ TiktokAnalyticsObject: string; ttq: typeof ttq }>();
page.TiktokAnalyticsObject = "ttq";
page.ttq = ttq;

follow("tiktok", (isGranted) => (isGranted ? page.ttq?.grantConsent() : page.ttq?.revokeConsent()));
ttq.page();
