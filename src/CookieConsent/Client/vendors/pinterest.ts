import { type Command, follow, globals, settings } from "./_page";

const page = globals<{ pintrk: Command & { queue: unknown[][] } }>();
page.pintrk ??= Object.assign((...command: unknown[]) => page.pintrk?.queue.push(command), {
  queue: [],
  version: "3.0",
});

page.pintrk("load", settings.id);
follow("pinterest", (isGranted) => page.pintrk?.("setconsent", isGranted));
page.pintrk("page");
