import type { Core } from "../../core/types";

/** Words that look like an id, a price or a token. With them, one form would have many rows. */
const VARYING = /[^\s/]{24,}|[^\s/]*(\b\d|\d\w*\d)[^\s/]*/g;

// Attributes, because a form's properties are hidden by fields named `id`, `name` or `action`.
const givenName = (element: Element, kind: string) =>
  [`data-track-${kind}`, "name", "id"].map((name) => element.getAttribute(name)).find(Boolean);

export const fieldName = (field: Element): string => givenName(field, "field") ?? field.localName;

/** Its accessible name, or else where it is sent, with the handler of a Razor page, and its button. */
function describe(core: Core, form: Element): string {
  const heading = document.getElementById(form.getAttribute("aria-labelledby") ?? "");
  const label = heading ? core.readText(heading) : form.getAttribute("aria-label");
  if (label) {
    return label;
  }
  const link = Object.assign(document.createElement("a"), { href: form.getAttribute("action") ?? "" });
  const handler = link.search.match(/[?&](handler=\w+)/)?.[1];
  const button = form.querySelector("button:not([type]),[type=submit],[type=image]");
  const action = button ? core.readText(button) : "";
  return `${link.pathname.replace(VARYING, "*")}${handler ? `?${handler}` : ""} ${action.replace(VARYING, "*")}`.trim();
}

export function formName(core: Core, form: Element): string {
  const given = givenName(form, "form");
  if (given) {
    return given;
  }
  const name = describe(core, form);
  const unnamed = [...document.querySelectorAll("form,[data-track-form]")].filter((other) => !givenName(other, "form"));
  const position = unnamed.filter((other) => describe(core, other) === name).indexOf(form);
  return (name || form.localName) + (position > 0 ? ` (${position + 1})` : "");
}
