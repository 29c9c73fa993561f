// Tells a submit that went through from one that a script's validation has blocked.
import { guard } from "./guard";
import { FIELDS, type Field } from "./sensitive-fields";
import type { Listen } from "./types";

/** The parts of jQuery and jQuery Validation that are used here. */
interface JQuery {
  (form: Element): { on(types: string, handler: () => void): void; off(types: string): void };
  data(form: Element, key: "validator"): Validator | undefined;
}

interface Validator {
  errorList: { element: Field }[];
  pendingRequest: number;
}

/** Hears the fields that blocked the submit, which are none if it went through. */
type Verdict = (invalid: Field[]) => void;

const MARKED = `:is(${FIELDS}):is(:invalid,[aria-invalid=true],.input-validation-error)`;

/** Calls back once the page's own listeners have had the event, even if one of them stops it. */
function afterListeners(event: Event, callback: () => void): void {
  const waiting = new AbortController();
  const finish = guard(() => {
    if (!waiting.signal.aborted) {
      waiting.abort();
      callback();
    }
  });
  event.target?.addEventListener(event.type, () => event.cancelBubble && finish(), { signal: waiting.signal });
  addEventListener(event.type, finish, { signal: waiting.signal });
  setTimeout(finish);
}

/** `begin` hears each submit before the page does, which may clear the form. What it returns hears the verdict. */
export function watchSubmits(listen: Listen, name: string, begin: (form: Element) => Verdict | undefined): void {
  listen(document, "submit", (event: SubmitEvent) => {
    const form = event.target as Element;
    const verdict = begin(form);

    // A script that validates switches the browser's validation off. With that on, an invalid form has no submit event.
    if (!verdict || !form.matches("[novalidate]") || event.submitter?.matches("[formnovalidate],.cancel")) {
      verdict?.([]);
      return;
    }

    const { jQuery } = window as { jQuery?: JQuery };
    const validator = jQuery?.data(form, "validator");
    const wrapped = validator && jQuery?.(form);
    const answers = `submit.tracker-${name} invalid-form.tracker-${name}`;
    const invalid = () =>
      validator?.errorList.map(({ element }) => element) ?? [...form.querySelectorAll<Field>(MARKED)];
    const decide = guard(() => {
      wrapped?.off(answers);
      verdict(event.defaultPrevented ? invalid() : []);
    });

    wrapped?.off(answers);
    afterListeners(event, () => {
      // After a remote rule has answered, jQuery submits the form with no event of the browser's.
      if (event.defaultPrevented && validator?.pendingRequest && !invalid()[0]) {
        wrapped?.on(answers, decide);
      } else {
        decide();
      }
    });
  });
}
