import { allowed, type Command, globals, onLoaded, settings } from "./_page";

type Tag = { push: Command };
const page = globals<{ uetq: Tag; UET: new (options: object) => Tag }>();

onLoaded("uet", () => {
  if (page.UET && allowed("microsoft-uet")) {
    page.uetq = new page.UET({ ti: settings.id, enableAutoSpaTracking: true, q: page.uetq });
    page.uetq.push("pageLoad");
  }
});
