// Reads an event's properties from the page.

import { FIELDS, type Field } from "../../core/sensitive-fields";
import { textOf } from "../../core/text";
import { isIgnored } from "../../core/tree";
import type { Core } from "../../core/types";

/** Where a property comes from. A `selector` looks inside the element that set the event off. */
export type Binding =
  | { from: "constant"; value: string | number | boolean }
  | { from: "text"; selector?: string }
  | { from: "attribute" | "data"; name: string; selector?: string }
  | { from: "closest"; selector: string; name: string }
  | { from: "field"; name: string; checked?: boolean }
  /** Without `names`, every field but the hidden ones. */
  | { from: "fields"; names?: string[]; checked?: boolean };

/** A card's number can be typed into any field. */
const CARD_NUMBER = /(\d[ -]?){13}/;

function valuesOf(field: Field): string[] {
  if (field instanceof HTMLSelectElement) {
    return [...field.selectedOptions].filter((option) => !isIgnored(option)).map((option) => option.value);
  }
  return field.matches("[type=radio]:not(:checked),[type=checkbox]:not(:checked)") ? [] : [field.value];
}

function readField(fields: Field[], name: string, checked?: boolean): unknown {
  const named = fields.filter((field) => field.name === name);

  // ASP.NET Core pairs each checkbox with a hidden field of the same name.
  const shown = named.filter((field) => field.type !== "hidden");
  const values = (shown[0] ? shown : named).flatMap(valuesOf).filter((value) => !CARD_NUMBER.test(value));
  if (checked) {
    return named[0] && named.some((field) => field.matches(":checked"));
  }
  return values.length > 1 ? values : values[0];
}

export function read(
  core: Core,
  binding: Binding,
  origin: Element | undefined,
  isSensitive: (element: Element) => boolean,
): unknown {
  if (binding.from === "constant") {
    return binding.value;
  }

  if (binding.from === "field" || binding.from === "fields") {
    const form = origin?.closest("form") ?? (origin as Field | undefined)?.form;

    // Not `form.elements`, which a field of that name would hide.
    const fields = [...((form?.getRootNode() as ParentNode | undefined)?.querySelectorAll<Field>(FIELDS) ?? [])].filter(
      (field) => field.form === form && field.name && field.type !== "file" && !isSensitive(field) && !isIgnored(field),
    );
    if (binding.from === "field") {
      return readField(fields, binding.name, binding.checked);
    }
    const names = binding.names ?? fields.filter((field) => field.type !== "hidden").map((field) => field.name);
    return defined(names.map((name) => [name, readField(fields, name, binding.checked)]));
  }

  const { from, selector } = binding;
  const element = selector ? origin?.[from === "closest" ? "closest" : "querySelector"](selector) : origin;
  if (!element || isSensitive(element) || isIgnored(element)) {
    return;
  }
  if (binding.from === "text") {
    const holdsSecret = [...element.querySelectorAll("*")].some((inner) => inner.textContent && isSensitive(inner));
    return holdsSecret ? undefined : textOf(core, element);
  }
  return from === "data" ? (element as HTMLElement).dataset[binding.name] : element.getAttribute(binding.name);
}

/** An object of the entries that have a value. */
export const defined = (entries: [string, unknown][]) =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null));
