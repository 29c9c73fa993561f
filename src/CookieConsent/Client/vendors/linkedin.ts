import { type Command, globals, settings } from "./_page";

const page = globals<{ _linkedin_partner_id: unknown; _linkedin_data_partner_ids: unknown[]; lintrk: Command }>();
const q: unknown[][] = [];

page._linkedin_partner_id = settings.id;
page._linkedin_data_partner_ids = [...(page._linkedin_data_partner_ids ?? []), settings.id];
page.lintrk ??= Object.assign((action: unknown, data: unknown) => q.push([action, data]), { q });
