// The one test for fields that no module may read or report: passwords, cards and the like.
import { toWords } from "./clean";

export type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const FIELDS = "input,select,textarea";

/** Short words count only when whole, so `passenger` and `shipping` pass. `cc` covers `autocomplete="cc-…"`. */
const SENSITIVE =
  /passw|pass_?(code|phrase)|pwd|card_?n(um|o)|creditcard|ccnum|security_?code|one_time_code|(^|_)(pass|pin|otp|secret|token|card|cc|cv[vc]|csc|expiry|iban|ssn)(_|$)/;

/**
 * Starts noting which fields hold passwords, and gives the test. This cannot wait for consent, as a field may be switched
 * to show its text before the grant. It notes only the page's own markup, in memory.
 */
export function watchSensitiveFields(): (element: Element) => boolean {
  const passwords = new WeakSet<Node>();

  // Some pages show a password by putting another element in its place.
  const passwordNames = new Set<string>();
  const inputs = document.getElementsByTagName("input");

  function remember(field: HTMLInputElement): void {
    passwords.add(field);
    passwordNames.add(field.name).add(field.id).delete("");
  }

  function note(changes: MutationRecord[]): void {
    for (const { target, oldValue } of changes) {
      if (oldValue?.toLowerCase() === "password") {
        remember(target as HTMLInputElement);
      }
    }
    [...inputs].filter((input) => input.type === "password").forEach(remember);
  }

  const observer = new MutationObserver(note);
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ["type"], attributeOldValue: true });
  note([]);

  return (element) => {
    note(observer.takeRecords());
    const { type, name, id } = element as Field;
    const hints = [type, name, id, element.getAttribute("autocomplete")].join();
    return (
      !!element.closest("[data-track-sensitive]") ||
      (element.matches(FIELDS) &&
        (passwords.has(element) || passwordNames.has(name) || passwordNames.has(id) || SENSITIVE.test(toWords(hints))))
    );
  };
}
