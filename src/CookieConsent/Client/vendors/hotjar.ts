import { type Command, globals, queued, settings } from "./_page";

const page = globals<{ hj: Command; _hjSettings: object }>();
page.hj ??= queued();
page._hjSettings = { hjid: Number(settings.id), hjsv: 6 };
