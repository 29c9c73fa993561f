import { type Command, globals, onWithdrawal, queued, settings } from "./_page";

const page = globals<{ Intercom: Command; intercomSettings: object }>();
page.intercomSettings = { ...page.intercomSettings, app_id: settings.id, api_base: settings.apiBase };
page.Intercom ??= queued();

onWithdrawal("intercom", () => page.Intercom?.("shutdown"));
