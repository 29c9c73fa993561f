import { allowed, type Command, globals, nowAndOnChange, queued, status } from "./_page";

const page = globals<{ clarity: Command }>();
page.clarity ??= queued();

nowAndOnChange(() =>
  page.clarity?.("consentv2", {
    ad_Storage: status(allowed("clarity") && allowed("marketing")),
    analytics_Storage: status(allowed("clarity")),
  }),
);
