// The entry of typed.js, which carries what the visitor has typed across a reload that a withdrawal needs.
import { all } from "./dom";

type Field = HTMLInputElement & HTMLSelectElement;

/** A field's place among those of its name, and what it holds. */
type Entry = [name: string, index: number, value: string | boolean | string[]];

const nameOf = (field: Field) => `${field.localName} ${field.type} ${field.name || field.id}`;
const fieldsNamed = (name: string) => all<Field>("input,textarea,select").filter((field) => nameOf(field) === name);

/** These must not reach the browser's storage, which it may write to disk. */
function isSecret({ type, name, id, autocomplete, value }: Field): boolean {
  return (
    /password|file|hidden/.test(type) ||
    /cc-|password|one-time-code|off/i.test(autocomplete) ||
    /card|cvc|cvv|csc|iban|passw|pwd|secret|token|otp|\bpin\b/i.test(`${name} ${id}`) ||
    /^(\d[ -]?){13,19}$/.test(value)
  );
}

function valueIn(field: Field): Entry[2] {
  if (field.localName === "select") {
    return [...field.selectedOptions].map((option) => option.value);
  }
  return /checkbox|radio/.test(field.type) ? field.checked : field.value;
}

function fill(field: Field, value: Entry[2]): void {
  if (typeof value === "string") {
    // React ignores an event for a value that was set through the field's own property.
    Reflect.set(Object.getPrototypeOf(field), "value", value, field);
  } else if (typeof value === "boolean") {
    field.checked = value;
  } else {
    for (const option of field.options) {
      option.selected = value.includes(option.value);
    }
  }
  // Not "change", which many pages answer by submitting the form.
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Saves the fields that were edited, or else all. */
export function save(key: string, edited: Set<EventTarget | null> | false): void {
  const entries = all<Field>("input,textarea,select")
    .filter(
      (field) =>
        (edited ? edited.has(field) : !field.matches(".cnst *,[type=submit],[type=button]")) && !isSecret(field),
    )
    .map((field): Entry => [nameOf(field), fieldsNamed(nameOf(field)).indexOf(field), valueIn(field)]);
  if (entries.length) {
    sessionStorage[key] = JSON.stringify([location.pathname, entries]);
  }
}

export function restore(key: string): void {
  const text = sessionStorage[key];
  sessionStorage.removeItem(key);
  const [path, entries]: [string, Entry[]] = JSON.parse(text);
  const filled = new WeakSet<Field>();

  function fillNewFields(): void {
    for (const [name, index, value] of path === location.pathname ? entries : []) {
      const field = fieldsNamed(name)[index];
      if (field && !filled.has(field)) {
        filled.add(field);
        fill(field, value);
        // Blazor's @bind hears only this. A field that has such a handler has this property.
        if (Object.keys(field).some((property) => property.startsWith("_blazorEvents"))) {
          field.dispatchEvent(new Event("change", { bubbles: true }));
        }
      }
    }
  }

  // A framework may render the fields later, or replace the prerendered ones. Once the visitor acts, new fields are new.
  const page = new MutationObserver(fillNewFields);
  page.observe(document, { childList: true, subtree: true });
  setTimeout(() => page.disconnect(), 10000);
  for (const type of ["pointerdown", "keydown"]) {
    addEventListener(type, () => page.disconnect(), { capture: true, once: true });
  }
  fillNewFields();
}
